package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.Triplets;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The Hessian by products with blocks of unit vectors. It is the leanest of the sweeps: with blocks
 * of one it needs three vectors, whatever the function.
 */
final class HessianColumns {
  private final Linearization linear;
  private final int inputs;
  private final int width;
  private final double[] tangents;
  private final double[] adjoints;

  private HessianColumns(Linearization linear, int width) {
    this.linear = linear;
    this.width = width;
    inputs = linear.graph().inputs();
    tangents = new double[linear.graph().size() * width];
    adjoints = new double[tangents.length];
  }

  /** Gives the nonzeros of the lower triangle, for {@code weight} times the graph's one output. */
  static void lowerTriangle(
      Linearization linear, double weight, EntrySink entries, SweepMemory memory) {
    Graph graph = linear.graph();
    try (SweepMemory part = memory.part()) {
      part.take(graph.vectorBytes());
      double[] weights = linear.adjoints(weight);
      HessianColumns columns =
          part.allocateBlock(
              linear.widthFor(graph.inputs()),
              2 * graph.vectorBytes(),
              width -> new HessianColumns(linear, width));
      Consumer<EntrySink> curvature = columns.curvature(weights, part);
      for (int start = 0; start < graph.inputs(); start += columns.width) {
        columns.giveBlock(start, curvature, entries);
      }
    }
  }

  /**
   * The {@link NodeCurvature}: stored if it is reused and there is room, else computed each time.
   */
  private Consumer<EntrySink> curvature(double[] weights, SweepMemory memory) {
    boolean reused = width < inputs;
    if (reused && memory.canSpare(Triplets.BYTES * NodeCurvature.count(linear.graph(), weights))) {
      return NodeCurvature.of(linear, weights, memory)::forEach;
    }
    return entries -> NodeCurvature.forEach(linear, weights, entries);
  }

  private void giveBlock(int start, Consumer<EntrySink> curvature, EntrySink entries) {
    if (start > 0) {
      Arrays.fill(tangents, 0);
      Arrays.fill(adjoints, 0);
    }
    int count = Math.min(width, inputs - start);
    for (int k = 0; k < count; k++) {
      tangents[(start + k) * width + k] = 1;
    }
    linear.forward(tangents, width);
    curvature.accept(this::bend);
    linear.reverse(adjoints, width);
    for (int k = 0; k < count; k++) {
      giveColumn(start + k, k, entries);
    }
  }

  private void bend(int i, int j, double weight) {
    linear.rule().addTimes(adjoints, i * width, weight, tangents, j * width, width);
    if (i != j) {
      linear.rule().addTimes(adjoints, j * width, weight, tangents, i * width, width);
    }
  }

  private void giveColumn(int column, int k, EntrySink entries) {
    for (int row = column; row < inputs; row++) {
      if (adjoints[row * width + k] != 0) {
        entries.add(row, column, adjoints[row * width + k]);
      }
    }
  }
}
