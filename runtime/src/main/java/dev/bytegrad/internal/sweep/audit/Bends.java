package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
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

  /** For the first so many nodes, given those of the first order. */
  static double[] along(Linearization linear, IntToDoubleFunction tangents, int nodes) {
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
    }
    return bends;
  }

  @Override
  public void add(int row, int column, double partial) {
    double both = Arithmetic.product(tangents.applyAsDouble(row), tangents.applyAsDouble(column));
    own += Arithmetic.product(row == column ? partial / 2 : partial, both);
  }
}
