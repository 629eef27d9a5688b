package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.second.NodeCurvature;
import java.util.function.IntToDoubleFunction;

/** Each node's Taylor coefficient of the second order along a line, in forward mode. */
final class Bends implements EntrySink {
  private final IntToDoubleFunction tangents;
  private double own;

  private Bends(IntToDoubleFunction tangents) {
    this.tangents = tangents;
  }

  /**
   * For the first so many nodes, given those of the first order.
   *
   * @param passesKinks whether {@code abs} at 0 bends with its operand, and not by convention
   */
  static double[] along(
      Linearization linear, IntToDoubleFunction tangents, int nodes, boolean passesKinks) {
    Graph graph = linear.graph();
    Bends terms = new Bends(tangents);
    double[] bends = new double[nodes];
    for (int node = graph.inputs(); node < nodes; node++) {
      int a = graph.left()[node];
      int b = graph.right()[node];
      terms.own = 0;
      NodeCurvature.ofNode(graph, ChainRule.PLAIN, node, 1, terms);
      bends[node] =
          terms.own
              + (a < 0 ? 0 : Arithmetic.product(linear.left()[node], bends[a]))
              + (b < 0 ? 0 : Arithmetic.product(linear.right()[node], bends[b]));
      if (passesKinks && graph.ops()[node] == Op.ABS.ordinal() && graph.values()[node] == 0) {
        bends[node] = Math.abs(bends[a]);
      }
    }
    return bends;
  }

  @Override
  public void add(int row, int column, double partial) {
    // The product of two tiny tangents alone might underflow.
    double slope =
        Arithmetic.product(row == column ? partial / 2 : partial, tangents.applyAsDouble(row));
    own += Arithmetic.product(slope, tangents.applyAsDouble(column));
  }
}
