package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import java.lang.invoke.MethodHandle;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Replaces the instructions that would mean something else in a companion than in its host. Being a
 * nestmate covers private members. What is left goes through method handles: calls of {@code
 * super}, protected members from other packages, and stores into final fields.
 */
final class HostAccess extends MethodVisitor implements Opcodes {
  private final BytecodeWriter code;
  private final TwinSource source;
  private final MemberHandles members;
  private final StaticFields fields;
  private final boolean storesFinals;

  HostAccess(
      MethodVisitor out, int firstFree, Class<?> host, TwinSource source, StaticFields fields) {
    super(ASM9, out);
    this.source = source;
    this.fields = fields;
    code = new BytecodeWriter(out, firstFree, source.owner.version);
    members = new MemberHandles(host);
    storesFinals = storesFinals();
  }

  int maxLocals() {
    return code.maxLocals();
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == RETURN && storesFinals) {
      // As at the end of a constructor, which lets other threads trust the final fields.
      super.visitMethodInsn(
          INVOKESTATIC, "java/lang/invoke/VarHandle", "storeStoreFence", "()V", false);
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    MethodHandle handle =
        isFinalStore(opcode, owner, name, descriptor)
            ? members.find(opcode, owner, name, descriptor)
            : members.findIfProtected(opcode, owner, name, descriptor);
    if (handle == null) {
      super.visitFieldInsn(opcode, owner, name, descriptor);
    } else {
      invoke(handle);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (owner.equals("java/lang/invoke/MethodHandles") && name.equals("lookup")) {
      code.pushClass(source.owner.name);
      code.hook(Hook.HOST_LOOKUP);
    } else if (opcode == INVOKESPECIAL && !name.equals("<init>")) {
      special(owner, name, descriptor, isInterface);
    } else {
      MethodHandle handle = members.findIfProtected(opcode, owner, name, descriptor);
      if (handle == null) {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      } else {
        invoke(handle);
      }
    }
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    if (bootstrap.getOwner().equals("java/lang/invoke/StringConcatFactory")) {
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    } else {
      linkAsHost(descriptor, NominalConstants.callSite(name, descriptor, bootstrap, arguments));
    }
  }

  @Override
  public void visitLdcInsn(Object value) {
    if (value instanceof MethodHandle linked) {
      fields.push(code.out, linked);
    } else if (value instanceof Handle) {
      linkAsHost("()Ljava/lang/invoke/MethodHandle;", NominalConstants.of(value));
    } else if (value instanceof ConstantDynamic constant) {
      linkAsHost("()" + constant.getDescriptor(), NominalConstants.of(value));
    } else {
      super.visitLdcInsn(value);
    }
  }

  private void special(String owner, String name, String descriptor, boolean isInterface) {
    if (owner.equals(source.owner.name)
        && source.privateMethods.contains(name.concat(descriptor))) {
      super.visitMethodInsn(
          isInterface ? INVOKEINTERFACE : INVOKEVIRTUAL, owner, name, descriptor, isInterface);
    } else {
      invoke(members.find(INVOKESPECIAL, owner, name, descriptor));
    }
  }

  private void linkAsHost(String descriptor, Object described) {
    Type host = Type.getObjectType(source.owner.name);
    super.visitInvokeDynamicInsn(
        fields.add(Object.class, described), descriptor, Hook.LINK_AS_HOST.handle(), host);
  }

  /** Calls a handle with the operands that are on the stack. */
  private void invoke(MethodHandle handle) {
    String descriptor = handle.type().toMethodDescriptorString();
    Type[] types = Type.getArgumentTypes(descriptor);
    int mark = code.mark();
    int[] slots = code.spill(types);
    fields.push(code.out, handle);
    code.reload(types, slots);
    code.giveBack(mark);
    super.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/invoke/MethodHandle", "invokeExact", descriptor, false);
  }

  private boolean storesFinals() {
    for (AbstractInsnNode insn : source.method().instructions) {
      if (insn instanceof FieldInsnNode field
          && isFinalStore(field.getOpcode(), field.owner, field.name, field.desc)) {
        return true;
      }
    }
    return false;
  }

  private boolean isFinalStore(int opcode, String owner, String name, String descriptor) {
    return (opcode == PUTFIELD || opcode == PUTSTATIC)
        && owner.equals(source.owner.name)
        && source.finalFields.contains(name.concat(descriptor));
  }
}
