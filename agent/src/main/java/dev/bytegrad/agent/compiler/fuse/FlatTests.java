package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.ops.Op;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the tests that leave a region to the hooks if it has a {@link FlatOperation}. Once it is
 * fused, nobody could tell that its result moves.
 */
final class FlatTests implements Opcodes {
  private FlatTests() {}

  /** Follows the values of the region's nodes. */
  static void write(Emitter emit, Region region, Label hooks) {
    for (Node node : region.nodes) {
      Node a = node.operands.get(0);
      if (node.op == Op.MUL && !a.isPassive() && !node.operands.get(1).isPassive()) {
        write(emit, a, node.operands.get(1), hooks);
      } else if (FlatOperation.isFlatAtZero(Objects.requireNonNull(node.op)) && !a.isPassive()) {
        write(emit, a, a, hooks);
      }
    }
  }

  /** Two factors are seldom equal, so that test comes first. Many are 0 alone. */
  private static void write(Emitter emit, Node a, Node b, Label hooks) {
    BytecodeWriter code = emit.code;
    Label ordinary = new Label();
    if (emit.branches) {
      emit.value(a);
      emit.value(a.equals(b) ? Node.constant(0) : b);
      code.op(DCMPL);
      emit.frames.jump(IFNE, ordinary);
    }
    emit.tape();
    operand(emit, a);
    operand(emit, b);
    code.hook(Hook.TAPE_DIVERTS_FLAT);
    emit.frames.jump(IFNE, hooks);
    if (emit.branches) {
      emit.frames.place(ordinary);
      code.op(NOP);
    }
  }

  /** A value within the region has no index yet, and counts as active. */
  private static void operand(Emitter emit, Node node) {
    emit.value(node);
    if (node.isPending()) {
      emit.code.op(ICONST_1);
    } else {
      emit.index(node);
    }
  }
}
