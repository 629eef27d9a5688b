package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the test that leaves a region to the hooks if it may have a {@link FlatOperation}. Once
 * that is fused, nobody could tell that its result moves.
 *
 * <p>One branch serves the whole region: it tests a product, with a factor for each operation that
 * is 0 if the operands are. Two factors that are 0 alone are common, and must not take it.
 */
final class FlatTests implements Opcodes {
  /** A longer product of ordinary numbers might underflow. */
  private static final int MOST_FACTORS = 12;

  private FlatTests() {}

  /** Follows the values of the region's nodes. */
  static void write(Emitter emit, Region region, Label hooks) {
    List<Node> suspects = new ArrayList<>();
    for (Node node : region.nodes) {
      if (mayBeFlat(node)) {
        suspects.add(node);
      }
    }
    for (int first = 0; first < suspects.size(); first += MOST_FACTORS) {
      test(emit, suspects.subList(first, Math.min(first + MOST_FACTORS, suspects.size())), hooks);
    }
  }

  private static boolean mayBeFlat(Node node) {
    Op op = Objects.requireNonNull(node.op);
    return !node.operands.get(0).isPassive()
        && (op == Op.MUL ? !node.operands.get(1).isPassive() : FlatOperation.isFlatAtZero(op));
  }

  private static void test(Emitter emit, List<Node> suspects, Label hooks) {
    BytecodeWriter code = emit.code;
    if (!emit.branches) {
      emit.tape();
      product(emit, suspects);
      code.hook(Hook.TAPE_DIVERTS_IF_ZERO);
      emit.frames.jump(IFNE, hooks);
      return;
    }
    Label ordinary = new Label();
    product(emit, suspects);
    code.hook(Hook.TAPE_IS_NOT_ZERO);
    emit.frames.jump(IFNE, ordinary);
    emit.tape();
    code.op(DCONST_0);
    code.hook(Hook.TAPE_DIVERTS_IF_ZERO);
    emit.frames.jump(IFNE, hooks);
    emit.frames.place(ordinary);
    code.op(NOP);
  }

  private static void product(Emitter emit, List<Node> suspects) {
    for (int k = 0; k < suspects.size(); k++) {
      List<Node> operands = suspects.get(k).operands;
      emit.value(operands.get(0));
      if (suspects.get(k).op == Op.MUL && !operands.get(1).equals(operands.get(0))) {
        emit.value(operands.get(1));
        emit.code.op(DADD);
      }
      if (k > 0) {
        emit.code.op(DMUL);
      }
    }
  }
}
