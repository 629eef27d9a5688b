package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.core.audit.FlatOperation;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the tests that leave a region to the hooks where {@code abs} or its like is at 0. Once it
 * is fused, nobody could tell that its result moves. Products are too common for a test, and have
 * their {@link LinkKinds} instead.
 */
final class FlatTests implements Opcodes {
  private FlatTests() {}

  /** Follows the values of the region's nodes. */
  static void write(Emitter emit, Region region, Label hooks) {
    for (Node node : region.nodes) {
      Node operand = node.operands.get(0);
      if (FlatOperation.isFlatAtZero(Objects.requireNonNull(node.op)) && !operand.isPassive()) {
        test(emit, operand, hooks);
      }
    }
  }

  private static void test(Emitter emit, Node operand, Label hooks) {
    Label ordinary = new Label();
    if (emit.branches) {
      emit.value(operand);
      emit.code.op(DCONST_0, DCMPL);
      emit.frames.jump(IFNE, ordinary);
    }
    emit.tape();
    emit.value(operand);
    emit.code.hook(Hook.TAPE_DIVERTS_IF_ZERO);
    emit.frames.jump(IFNE, hooks);
    if (emit.branches) {
      emit.frames.place(ordinary);
      emit.code.op(NOP);
    }
  }
}
