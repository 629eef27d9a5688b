package dev.bytegrad.agent.instrument.companion;

import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A companion's constants. They are filled in before it runs, and the JIT folds them. */
final class StaticFields {
  final Map<String, Object> values = new HashMap<>();

  private final ClassVisitor out;
  private final String owner;

  StaticFields(ClassVisitor out, String owner) {
    this.out = out;
    this.owner = owner;
  }

  /** Adds a field, and returns its name. */
  String add(Class<?> type, Object value) {
    String name = "link" + values.size();
    values.put(name, value);
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    out.visitField(access, name, Type.getDescriptor(type), null, null);
    return name;
  }

  void push(MethodVisitor code, MethodHandle handle) {
    String descriptor = Type.getDescriptor(MethodHandle.class);
    code.visitFieldInsn(Opcodes.GETSTATIC, owner, add(MethodHandle.class, handle), descriptor);
  }
}
