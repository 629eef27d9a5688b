package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/**
 * A transpose that sweeps the graph of a product backward. That suits an operator which is cheap
 * though its matrix is full, such as a convolution.
 */
final class SweptTranspose implements TransposedMatrix {
  /** In a stencil, each intermediate value leads to a few rows only. */
  private static final int MOST_PATHS_FOR_EACH_NODE = 8;

  private final int[] left;
  private final int[] right;
  private final int[] outputs;
  private final double[] leftPartials;
  private final double[] rightPartials;
  private final double shift;

  SweptTranspose(Graph graph, double shift) {
    this.shift = shift;
    left = graph.left();
    right = graph.right();
    outputs = graph.outputs();
    leftPartials = new double[graph.size()];
    rightPartials = new double[graph.size()];
    for (int node = graph.inputs(); node < graph.size(); node++) {
      Op op = Op.of(graph.ops()[node]);
      double a = Values.real(graph.valueOf(left[node]));
      double b = Values.real(graph.valueOf(right[node]));
      double y = Values.real(graph.values()[node]);
      leftPartials[node] = left[node] < 0 ? 0 : op.left(a, b, y);
      rightPartials[node] = right[node] < 0 ? 0 : op.right(a, b, y);
    }
  }

  @Override
  public int size() {
    return outputs.length;
  }

  @Override
  public void multiply(double[] y, double[] product) {
    double[] adjoints = new double[left.length];
    for (int i = 0; i < y.length; i++) {
      add(adjoints, outputs[i], y[i]);
    }
    for (int node = left.length - 1; node >= y.length; node--) {
      if (adjoints[node] != 0) {
        add(adjoints, left[node], leftPartials[node] * adjoints[node]);
        add(adjoints, right[node], rightPartials[node] * adjoints[node]);
      }
    }
    for (int i = 0; i < y.length; i++) {
      product[i] = adjoints[i] - shift * y[i];
    }
  }

  @Override
  public long keptDoubles() {
    return 3L * left.length;
  }

  /** The matrix without its shift, from every path through the graph, or null if there are many. */
  @Nullable MatrixEntries entriesIfFew() {
    MatrixEntries entries = new MatrixEntries(size());
    long allowed = (long) MOST_PATHS_FOR_EACH_NODE * left.length;
    int[] nodes = new int[left.length + 2];
    double[] weights = new double[nodes.length];
    for (int row = 0; row < size() && allowed >= 0; row++) {
      nodes[0] = outputs[row];
      weights[0] = 1;
      for (int top = 0; top >= 0 && allowed >= 0; top--) {
        int node = nodes[top];
        double weight = weights[top];
        if (node >= size()) {
          nodes[top] = left[node];
          weights[top++] = weight * leftPartials[node];
          nodes[top] = right[node];
          weights[top++] = weight * rightPartials[node];
          allowed--;
        } else if (node >= 0) {
          entries.add(row, node, weight);
        }
      }
    }
    return allowed >= 0 ? entries : null;
  }

  private static void add(double[] adjoints, int node, double share) {
    if (node >= 0) {
      adjoints[node] += share;
    }
  }
}
