package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.Triplets;
import java.util.Arrays;

/**
 * Multiplies the Hessian by vectors: a forward sweep, the {@link NodeCurvature}, a reverse sweep.
 */
public record HessianProducts(Linearization linear, Triplets curvature) {
  /** For {@code weight} times the graph's one output. */
  public static HessianProducts of(Linearization linear, double weight) {
    return new HessianProducts(linear, NodeCurvature.of(linear, weight));
  }

  /** The same Hessian, for vectors that belong to another arithmetic. */
  public HessianProducts under(ChainRule rule) {
    return new HessianProducts(linear.under(rule), curvature);
  }

  /** The Hessian times one vector. */
  public double[] times(double[] vector) {
    double[] adjoints = new double[linear.graph().size()];
    double[] tangents = linear.tangents(vector);
    ChainRule rule = linear.rule();
    for (int entry = 0; entry < curvature.size(); entry++) {
      int i = curvature.row(entry);
      int j = curvature.column(entry);
      adjoints[i] = rule.plusTimes(adjoints[i], curvature.value(entry), tangents[j]);
      if (i != j) {
        adjoints[j] = rule.plusTimes(adjoints[j], curvature.value(entry), tangents[i]);
      }
    }
    linear.reverse(adjoints);
    return Arrays.copyOf(adjoints, vector.length);
  }

  /** Gives the nonzeros of the lower triangle, by products with blocks of unit vectors. */
  public void lowerTriangle(EntrySink entries) {
    Graph graph = linear.graph();
    int width = linear.widthFor(graph.inputs());
    double[] tangents = new double[graph.size() * width];
    double[] adjoints = new double[tangents.length];
    for (int start = 0; start < graph.inputs(); start += width) {
      if (start > 0) {
        Arrays.fill(tangents, 0);
        Arrays.fill(adjoints, 0);
      }
      int count = Math.min(width, graph.inputs() - start);
      for (int k = 0; k < count; k++) {
        tangents[(start + k) * width + k] = 1;
      }
      linear.forward(tangents, width);
      bend(tangents, adjoints, width);
      linear.reverse(adjoints, width);
      for (int k = 0; k < count; k++) {
        giveColumn(start + k, adjoints, k, width, entries);
      }
    }
  }

  private void giveColumn(int column, double[] adjoints, int k, int width, EntrySink entries) {
    for (int row = column; row < linear.graph().inputs(); row++) {
      if (adjoints[row * width + k] != 0) {
        entries.add(row, column, adjoints[row * width + k]);
      }
    }
  }

  private void bend(double[] tangents, double[] adjoints, int width) {
    for (int entry = 0; entry < curvature.size(); entry++) {
      int i = curvature.row(entry) * width;
      int j = curvature.column(entry) * width;
      linear.rule().addTimes(adjoints, i, curvature.value(entry), tangents, j, width);
      if (i != j) {
        linear.rule().addTimes(adjoints, j, curvature.value(entry), tangents, i, width);
      }
    }
  }
}
