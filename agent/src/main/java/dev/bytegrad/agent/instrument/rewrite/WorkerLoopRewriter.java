package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.bytecode.DoubleOpcode.Family;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.instrument.prologue.ClassHeader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Lets the original code of a method that waits for work take part in a recording. A worker's loop
 * is entered once, and never passes its prologue again.
 */
final class WorkerLoopRewriter extends MethodVisitor implements Opcodes {
  private static final int EXTRA_STACK = 4;

  private final RewritePolicy policy;
  private final boolean hasClassConstants;

  WorkerLoopRewriter(MethodVisitor out, ClassHeader owner, RewritePolicy policy) {
    super(ASM9, out);
    this.policy = policy;
    hasClassConstants = (owner.version & 0xFFFF) >= V1_5;
  }

  @Override
  public void visitInsn(int opcode) {
    Family family = DoubleOpcode.familyOf(opcode);
    switch (family) {
      case ARITHMETIC -> {
        gated(opcode);
        return;
      }
      case COMPARISON -> {
        shuffle(DUP2_X2); // b, a, b
        gated(opcode);
        shuffle(DUP2_X2, POP2); // a, b
        Hook.GATED_REAL.emit(mv);
      }
      case ARRAY_STORE -> {
        shuffle(DUP2_X2, POP2, DUP2_X2, POP); // array, index, value, array
        gated(opcode);
      }
      case TO_INTEGER, TO_FLOAT -> gated(opcode);
      default -> {}
    }
    super.visitInsn(opcode);
    if (family == Family.FROM_FLOAT) {
      gated(opcode);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (descriptor.equals("D") && opcode == PUTFIELD) {
      shuffle(DUP2_X1, POP2, DUP_X2); // object, value, object
      Hook.GATED_STORED.emit(mv);
    } else if (descriptor.equals("D") && opcode == PUTSTATIC && hasClassConstants) {
      super.visitLdcInsn(Type.getObjectType(owner));
      Hook.GATED_STORED.emit(mv);
    }
    super.visitFieldInsn(opcode, owner, name, descriptor);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    String target = owner;
    if (opcode == INVOKESTATIC && LibraryMethods.isBridged(owner, name, descriptor)) {
      target = policy.bridge(owner);
    } else if (owner.equals("java/lang/System") && name.equals("arraycopy")) {
      target = Hook.GATED_ARRAYCOPY.owner;
    }
    super.visitMethodInsn(opcode, target, name, descriptor, isInterface);
    if (owner.equals("[D") && name.equals("clone")) {
      filled();
    }
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    if (Descriptors.takesDouble(descriptor) && descriptor.endsWith(";")) {
      filled();
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  private void gated(int opcode) {
    DoubleOpcode.of(opcode).gatedHook().emit(mv);
  }

  private void filled() {
    shuffle(DUP);
    Hook.GATED_FILLED.emit(mv);
  }

  private void shuffle(int... opcodes) {
    for (int opcode : opcodes) {
      super.visitInsn(opcode);
    }
  }
}
