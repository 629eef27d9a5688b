package dev.bytegrad.agent.instrument.jdk;

import dev.bytegrad.agent.bytecode.CoreNames;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes a class with a call of each of {@code Math}'s functions, or its like's, to be rewritten
 * like any other.
 */
public final class MathBridge {
  private MathBridge() {}

  /** The internal name of a class's bridge. */
  public static String nameOf(Class<?> type) {
    return CoreNames.ROOT + type.getSimpleName() + "Bridge";
  }

  /** The bridged class of this internal name. */
  public static Class<?> original(String name) {
    return switch (name) {
      case "java/lang/Math" -> Math.class;
      case "java/lang/StrictMath" -> StrictMath.class;
      default -> Double.class;
    };
  }

  /** The class file of a class's bridge. */
  public static byte[] of(Class<?> type) {
    ClassHeader owner = new ClassHeader(false);
    owner.name = nameOf(type);
    owner.version = Opcodes.V17;
    ClassWriter out = new ClassWriter(0);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
    out.visit(owner.version, access, owner.name, null, "java/lang/Object", null);
    String target = Type.getInternalName(type);
    for (Method method : type.getMethods()) {
      String descriptor = Type.getMethodDescriptor(method);
      if (Modifier.isStatic(method.getModifiers())
          && LibraryMethods.isBridged(target, method.getName(), descriptor)) {
        int flags = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
        new PrologueEmitter(owner, flags, method.getName(), descriptor).callOf(target).accept(out);
      }
    }
    return out.toByteArray();
  }
}
