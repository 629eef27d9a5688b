package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.TinyMove;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.replay.GraphVariants;

/** A graph as a machine might have recorded it whose every result is off by a last place or two. */
final class OtherRounding {
  private OtherRounding() {}

  /** Every decision, and the winner of each {@code min}, stays as it is. */
  static Linearization of(Linearization linear, SweepMemory memory) {
    Graph graph = linear.graph();
    memory.take(graph.vectorBytes());
    Graph other = GraphVariants.withValues(graph, values(linear), graph.constants(), false);
    Linearization rounded = Linearization.of(other, ChainRule.PLAIN, memory);
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (Op.of(graph.ops()[node]).shape().isStraight()) {
        rounded.left()[node] = linear.left()[node];
        rounded.right()[node] = linear.right()[node];
      }
    }
    return rounded;
  }

  /** The errors are passed on by the partials, which serves for the values of rules too. */
  private static double[] values(Linearization linear) {
    Graph graph = linear.graph();
    double[] values = graph.values().clone();
    for (int node = graph.inputs(); node < values.length; node++) {
      double inherited =
          Arithmetic.product(linear.left()[node], errorOf(graph.left()[node], graph, values))
              + Arithmetic.product(
                  linear.right()[node], errorOf(graph.right()[node], graph, values));
      double value = values[node] + inherited + ownError(Op.of(graph.ops()[node]), values[node]);
      values[node] = Double.isFinite(value) ? value : values[node];
    }
    return values;
  }

  private static double errorOf(int operand, Graph graph, double[] values) {
    return operand < 0 ? 0 : values[operand] - graph.values()[operand];
  }

  /** It goes by the value, so that what the program computes twice still comes out the same. */
  private static double ownError(Op op, double value) {
    if (op.ulps() == 0 || value == 0) {
      return 0;
    }
    return Math.ulp(value) * Math.rint(TinyMove.scattered(Double.hashCode(value) + op.ordinal()));
  }
}
