package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Inlined code's read of a double field that is not volatile, and may be out of the host's reach.
 */
public final class ForeignField extends FieldInsnNode {
  private final int offset;

  public ForeignField(FieldInsnNode field, int offset) {
    super(Opcodes.GETFIELD, field.owner, field.name, field.desc);
    this.offset = offset;
  }

  @Override
  public void accept(MethodVisitor out) {
    BytecodeWriter code = new BytecodeWriter(out, 0, Opcodes.V1_1);
    code.push(offset);
    code.hook(Hook.INLINED_FIELD);
  }
}
