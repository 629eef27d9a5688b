package dev.bytegrad.agent.instrument.scan;

import static dev.bytegrad.agent.bytecode.Descriptors.GIVES_ARRAY;
import static dev.bytegrad.agent.bytecode.Descriptors.GIVES_DOUBLE;
import static dev.bytegrad.agent.bytecode.Descriptors.GIVES_OBJECT;
import static dev.bytegrad.agent.bytecode.Descriptors.TAKES_ARRAY;
import static dev.bytegrad.agent.bytecode.Descriptors.TAKES_DOUBLE;
import static dev.bytegrad.agent.bytecode.Descriptors.TAKES_OBJECT;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LambdaBodies;
import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * The {@link DoubleUses} of instructions that name a field, method or class, cached by constant.
 */
final class ConstantPoolUses {
  private static final int METHOD_TAG = 10;
  private static final int INTERFACE_METHOD_TAG = 11;
  private static final int METHOD_HANDLE_TAG = 15;
  private static final int INVOKE_DYNAMIC_TAG = 18;

  /**
   * The method names that need a closer look. They are an array, not a chain of tests, which the
   * JIT took most of a second to compile.
   */
  private static final String[] NAMES =
      ("arraycopy clone downcallHandle copyMemory copySwapMemory parseFloat set get getDouble"
              + " wait onSpinWait sleep")
          .split(" ");

  private static final String CONCURRENT = "java/util/concurrent/";
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

  private final ClassReader reader;
  private final byte[] bytes;
  private final char[] buffer;
  private final boolean jdk;
  private final @Nullable Predicate<String> excluded;
  private final int[] calls;
  private int refers = -1;

  ConstantPoolUses(
      ClassReader reader, byte[] bytes, boolean jdk, @Nullable Predicate<String> excluded) {
    this.reader = reader;
    this.bytes = bytes;
    this.jdk = jdk;
    this.excluded = excluded;
    buffer = new char[reader.getMaxStringLength()];
    calls = new int[reader.getItemCount()];
    readCalls();
  }

  /** The uses of an instruction from {@code getstatic} to {@code checkcast}. */
  int uses(int opcode, int at) {
    if (opcode > Opcodes.INVOKEDYNAMIC && opcode != Opcodes.CHECKCAST) {
      return opcode == Opcodes.NEWARRAY && bytes[at + 1] == Opcodes.T_DOUBLE ? DoubleUses.ARRAY : 0;
    }
    int constant = reader.readUnsignedShort(at + 1);
    int item = reader.getItem(constant);
    if (opcode == Opcodes.CHECKCAST) {
      return is(item, "[D") ? DoubleUses.ARRAY : 0;
    }
    if (opcode <= Opcodes.PUTFIELD) {
      return field(opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC, item);
    }
    return calls[constant];
  }

  /**
   * Classifies all method constants before the code is read. Doing that inside the loop over
   * instructions cost the JIT half a second.
   */
  private void readCalls() {
    for (int constant = 1; constant < calls.length; constant++) {
      int item = reader.getItem(constant);
      int tag = item == 0 ? 0 : bytes[item - 1];
      if (tag == METHOD_TAG || tag == INTERFACE_METHOD_TAG) {
        calls[constant] = call(item);
      } else if (tag == INVOKE_DYNAMIC_TAG) {
        calls[constant] = dynamic(item);
      }
    }
  }

  /** The flags of the descriptor whose constant is named at {@code at}. */
  int descriptor(int at) {
    int item = reader.getItem(reader.readUnsignedShort(at));
    return Descriptors.of(bytes, item + 2, item + 2 + reader.readUnsignedShort(item));
  }

  /** Whether the string whose constant is named at {@code at} is this one. */
  boolean is(int at, String text) {
    int item = reader.getItem(reader.readUnsignedShort(at));
    return reader.readUnsignedShort(item) == text.length()
        && Descriptors.matches(bytes, item + 2, text);
  }

  /** Where the name of an instruction's member is named. The descriptor follows it. */
  int nameOfMember(int instruction) {
    return nameAndType(reader.getItem(reader.readUnsignedShort(instruction + 1)));
  }

  /** Whether an instruction names a member of the class itself. */
  boolean isOwnMember(int instruction) {
    int member = reader.getItem(reader.readUnsignedShort(instruction + 1));
    return reader.readClass(member, buffer).equals(reader.getClassName());
  }

  /** Whether a call with these uses may lead to a class that the options exclude. */
  boolean mayBeExcluded(int uses) {
    return excluded != null && (uses & DoubleUses.ALWAYS) != 0;
  }

  String string(int at) {
    return reader.readUTF8(at, buffer);
  }

  static int carried(int descriptor) {
    return ((descriptor & (TAKES_ARRAY | GIVES_ARRAY)) != 0 ? DoubleUses.ARRAY : 0);
  }

  private int nameAndType(int item) {
    return reader.getItem(reader.readUnsignedShort(item + 2));
  }

  private int field(boolean load, int item) {
    int type = descriptor(nameAndType(item) + 2);
    if ((type & GIVES_DOUBLE) != 0) {
      return load
          ? DoubleUses.SOURCE | (isVolatile(item) ? DoubleUses.WAITS : 0)
          : DoubleUses.READS;
    }
    if ((type & (GIVES_ARRAY | GIVES_OBJECT)) == 0) {
      return 0;
    }
    return load
        ? ((type & GIVES_ARRAY) != 0 ? DoubleUses.ARRAY : DoubleUses.OBJECT)
        : DoubleUses.KEEPS;
  }

  private boolean isVolatile(int field) {
    return VolatileDoubles.exist()
        && VolatileDoubles.include(reader.readClass(field, buffer), string(nameAndType(field)));
  }

  private int dynamic(int item) {
    int type = descriptor(nameAndType(item) + 2);
    return ((type & TAKES_DOUBLE) != 0 ? DoubleUses.READS : 0)
        | ((type & GIVES_DOUBLE) != 0 ? DoubleUses.SOURCE : 0)
        | ((type & (TAKES_ARRAY | TAKES_OBJECT)) != 0 ? DoubleUses.KEEPS : 0)
        | (hasHandleToRewrite() ? DoubleUses.REFERS : 0);
  }

  private int call(int item) {
    int name = nameAndType(item);
    int type = descriptor(name + 2);
    int uses =
        carried(type)
            | ((type & GIVES_OBJECT) != 0 ? DoubleUses.OBJECT : 0)
            | ((type & TAKES_OBJECT) != 0 ? DoubleUses.KEEPS : 0)
            | byName(item, name);
    if (excluded != null && mayReachExcluded(excluded, item, name, type)) {
      uses |= DoubleUses.ALWAYS;
    }
    if ((type & (TAKES_DOUBLE | GIVES_DOUBLE)) != 0) {
      uses |= withDoubles(reader.readClass(item, buffer), name, type);
    }
    // Outside the JDK, any callee may turn out to be native.
    return !jdk && (type & TAKES_ARRAY) != 0 ? uses | DoubleUses.ALWAYS : uses;
  }

  /**
   * Whether a call may end in an excluded class: directly, through an override, or through a
   * function that is handed to the JDK.
   */
  private boolean mayReachExcluded(Predicate<String> exclusion, int item, int name, int type) {
    String owner = reader.readClass(item, buffer);
    return exclusion.test(owner)
        || (JdkClasses.owns(owner)
            ? JdkClasses.mentionsCallback(string(name + 2))
            : (type & GIVES_DOUBLE) != 0);
  }

  private int withDoubles(String owner, int name, int type) {
    boolean gives = (type & GIVES_DOUBLE) != 0;
    if (gives
        && (is(name, "longBitsToDouble")
            || JdkClasses.isConverter(owner)
            || JdkClasses.isRaw(owner))) {
      return DoubleUses.ALWAYS;
    }
    if (gives && !jdk && LibraryMethods.mayParse(owner, string(name + 2))) {
      return DoubleUses.ALWAYS;
    }
    boolean math = LibraryMethods.isJdkMath(owner);
    boolean special = math || owner.equals("java/lang/Double") || JdkClasses.isModelled(owner);
    return (gives && !math ? DoubleUses.SOURCE : 0)
        | ((type & TAKES_DOUBLE) != 0 && (special || !jdk) ? DoubleUses.READS : 0);
  }

  private int byName(int item, int name) {
    if (is(reader.getItem(reader.readUnsignedShort(item)), LOOKUP)) {
      return !jdk && Hook.replacingLookup(string(name)) != null ? DoubleUses.REFERS : 0;
    }
    if (!jdk && waits(item, name)) {
      return DoubleUses.WAITS;
    }
    for (String known : NAMES) {
      if (is(name, known)) {
        return special(reader.readClass(item, buffer), known);
      }
    }
    return 0;
  }

  private boolean waits(int item, int name) {
    int type = reader.getItem(reader.readUnsignedShort(item));
    int owner = reader.getItem(reader.readUnsignedShort(type));
    boolean concurrent =
        reader.readUnsignedShort(owner) > CONCURRENT.length()
            && Descriptors.matches(bytes, owner + 2, CONCURRENT);
    return concurrent && JdkClasses.waitsForWork(string(name));
  }

  private int special(String owner, String name) {
    return switch (name) {
      case "arraycopy" -> DoubleUses.COPIES;
      case "clone" ->
          owner.equals("[D") ? DoubleUses.ALWAYS : owner.startsWith("[") ? 0 : DoubleUses.CLONES;
      case "downcallHandle" -> !jdk && JdkClasses.isDowncall(owner, name) ? DoubleUses.REFERS : 0;
      case "copyMemory", "copySwapMemory" ->
          jdk && JdkClasses.mayCopyDoubles(reader.getClassName()) ? DoubleUses.ALWAYS : 0;
      case "wait", "onSpinWait", "sleep" -> jdk ? 0 : DoubleUses.WAITS;
      case "parseFloat" -> JdkClasses.isConverter(owner) ? DoubleUses.ALWAYS : 0;
      default -> !jdk && owner.equals("java/lang/reflect/Array") ? DoubleUses.ALWAYS : 0;
    };
  }

  private boolean hasHandleToRewrite() {
    if (refers < 0) {
      refers = 0;
      for (int constant = 1; constant < calls.length && refers == 0; constant++) {
        int item = reader.getItem(constant);
        if (item != 0 && bytes[item - 1] == METHOD_HANDLE_TAG) {
          refers = needsRewriting(reader.getItem(reader.readUnsignedShort(item + 1))) ? 1 : 0;
        }
      }
    }
    return refers == 1;
  }

  /** Whether a reference to this method may lead to Math, to opaque code, or widen a float. */
  private boolean needsRewriting(int member) {
    int name = nameAndType(member);
    int type = descriptor(name + 2);
    if (excluded != null && excluded.test(reader.readClass(member, buffer))) {
      return true;
    }
    if ((type & (TAKES_DOUBLE | GIVES_DOUBLE | TAKES_ARRAY)) == 0) {
      return !jdk && (ends(name + 2, ")F") || ends(name + 2, ")Ljava/lang/Float;"));
    }
    String owner = reader.readClass(member, buffer);
    return LibraryMethods.isBridged(owner, string(name), string(name + 2))
        || (!jdk
            && (type & (TAKES_DOUBLE | TAKES_ARRAY)) != 0
            && !(owner.equals(reader.getClassName()) && LambdaBodies.declares(reader, name))
            && !JdkClasses.owns(owner));
  }

  private boolean ends(int at, String text) {
    int item = reader.getItem(reader.readUnsignedShort(at));
    int start = reader.readUnsignedShort(item) - text.length();
    return start >= 0 && Descriptors.matches(bytes, item + 2 + start, text);
  }
}
