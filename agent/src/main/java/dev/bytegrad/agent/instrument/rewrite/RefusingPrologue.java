package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The prologue of a method that cannot record: it refuses active values, then runs as it is. */
final class RefusingPrologue extends Prologue {
  private final boolean fetchesDoubles;
  private final String reason;
  private final InsnList explaining;

  RefusingPrologue(
      MethodVisitor out,
      PrologueEmitter method,
      MethodNode original,
      String reason,
      InsnList explaining) {
    super(out, method);
    this.explaining = explaining;
    this.reason = reason;
    fetchesDoubles = fetchesDoubles(original);
  }

  @Override
  protected void whileRecording(MethodVisitor out, Label idle) {
    BytecodeWriter code = new BytecodeWriter(out, 0, method.owner.version);
    explaining.accept(out);
    int slot = 0;
    if (!method.isStatic()) {
      pass(code, method.name.equals("<init>") ? Type.INT_TYPE : Type.getType(Object.class), slot++);
    }
    for (Type type : Type.getArgumentTypes(method.descriptor)) {
      pass(code, type, slot);
      slot += type.getSize();
    }
    if (fetchesDoubles) {
      out.visitLdcInsn(reason);
      code.hook(Hook.UNRECORDABLE_ENTERED);
    }
  }

  private void pass(BytecodeWriter code, Type type, int slot) {
    if (type.getSort() == Type.DOUBLE) {
      code.load(type, slot);
      code.out.visitLdcInsn(reason);
      code.hook(Hook.PASS_DOUBLE);
      code.store(type, slot);
    } else if (type.getSort() >= Type.ARRAY) {
      code.load(type, slot);
      code.out.visitLdcInsn(reason);
      code.hook(Hook.PASS_OBJECT);
    }
  }

  /** Whether a double may reach the method by another way than its arguments. */
  private static boolean fetchesDoubles(MethodNode original) {
    for (AbstractInsnNode insn : original.instructions) {
      if (insn instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.GETSTATIC
          && field.desc.endsWith("D")) {
        return true;
      }
      if (insn instanceof MethodInsnNode call
          && call.desc.endsWith("D")
          && !LibraryMethods.isJdkMath(call.owner)) {
        return true;
      }
    }
    return false;
  }
}
