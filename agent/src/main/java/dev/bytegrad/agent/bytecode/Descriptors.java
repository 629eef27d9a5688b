package dev.bytegrad.agent.bytecode;

import java.nio.charset.StandardCharsets;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What a descriptor says about doubles, read from its bytes without making a string. */
public final class Descriptors {
  /** A parameter is a double. */
  public static final int TAKES_DOUBLE = 1;

  /** The result, or the field, is a double. */
  public static final int GIVES_DOUBLE = 2;

  /** A parameter is an array of doubles, of any dimension. */
  public static final int TAKES_ARRAY = 4;

  public static final int GIVES_ARRAY = 8;

  /** A parameter has the very type {@code Object}, which a {@code double[]} may pass as. */
  public static final int TAKES_OBJECT = 16;

  public static final int GIVES_OBJECT = 32;

  private static final int OBJECT_LENGTH = "Ljava/lang/Object;".length();

  private Descriptors() {}

  /** Whether a method has a parameter of type double. */
  public static boolean takesDouble(String descriptor) {
    return (of(descriptor) & TAKES_DOUBLE) != 0;
  }

  /** Whether a method has a parameter that is a double or an array of them. */
  public static boolean takesDoubles(String descriptor) {
    return (of(descriptor) & (TAKES_DOUBLE | TAKES_ARRAY)) != 0;
  }

  /** Whether a method takes or returns a double or an array of them. */
  public static boolean hasDoubles(String descriptor) {
    return (of(descriptor) & (TAKES_DOUBLE | TAKES_ARRAY | GIVES_DOUBLE | GIVES_ARRAY)) != 0;
  }

  /** The local variables of a method's receiver, if it has one, and its arguments. */
  public static int argumentSlots(int access, String descriptor) {
    boolean isStatic = (access & Opcodes.ACC_STATIC) != 0;
    return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - (isStatic ? 1 : 0);
  }

  private static int of(String descriptor) {
    byte[] bytes = descriptor.getBytes(StandardCharsets.ISO_8859_1);
    return of(bytes, 0, bytes.length);
  }

  public static int of(byte[] bytes, int from, int to) {
    int found = 0;
    int shift = bytes[from] == '(' ? 0 : 1;
    for (int at = from; at < to; at++) {
      byte b = bytes[at];
      boolean element = at > from && bytes[at - 1] == '[';
      if (b == ')') {
        shift = 1;
      } else if (b == 'D') {
        found |= (element ? TAKES_ARRAY : TAKES_DOUBLE) << shift;
      } else if (b == 'L') {
        int start = at;
        while (bytes[at] != ';') {
          at++;
        }
        boolean isObject = at + 1 - start == OBJECT_LENGTH && matches(bytes, start, "Ljava/lang/O");
        found |= isObject && !element ? TAKES_OBJECT << shift : 0;
      }
    }
    return found;
  }

  /** Whether these bytes begin with an ASCII text. */
  public static boolean matches(byte[] bytes, int from, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (from + i >= bytes.length || bytes[from + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The types of a call's receiver and arguments, with {@code Object} for every reference. */
  public static Type[] erasedOperands(boolean isStatic, String descriptor) {
    Type[] types =
        Type.getArgumentTypes(
            isStatic ? descriptor : "(Ljava/lang/Object;".concat(descriptor.substring(1)));
    for (int i = 0; i < types.length; i++) {
      types[i] = erased(types[i]);
    }
    return types;
  }

  static Type erased(Type type) {
    return type.getSort() >= Type.ARRAY ? Type.getType(Object.class) : type;
  }
}
