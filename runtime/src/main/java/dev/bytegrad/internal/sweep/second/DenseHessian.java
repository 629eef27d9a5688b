package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.memory.MemoryShortage;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import java.util.List;

/** The whole Hessian by whichever reverse sweep is cheaper. */
public final class DenseHessian {
  /** With so few inputs, one block of unit vectors costs less than keeping edges. */
  private static final int FEW_INPUTS = 8;

  private DenseHessian() {}

  /**
   * The mean of the Hessians of a graph's sides, whose partials belong to the rule's arithmetic.
   */
  public static double[][] reverse(
      Graph graph, ChainRule rule, List<TieSide> sides, SweepMemory memory) {
    int inputs = graph.inputs();
    double[][] hessian = DenseMatrices.zeros(inputs, inputs, DenseMatrices.SPARSE_HESSIAN);
    if (rule.isPlain() && inputs > FEW_INPUTS) {
      if (pushEdges(graph, sides, hessian, memory)) {
        return hessian;
      }
      Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
    }
    EntrySink sum = (i, j, value) -> hessian[i][j] = rule.plusTimes(hessian[i][j], 1, value);
    for (TieSide side : sides) {
      try (SweepMemory part = memory.part()) {
        HessianColumns.lowerTriangle(side.linearize(part), 1.0 / sides.size(), sum, part);
      }
    }
    return DenseMatrices.mirrored(hessian);
  }

  /** Fills in both triangles, and says whether they can be used. */
  private static boolean pushEdges(
      Graph graph, List<TieSide> sides, double[][] hessian, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      return pushAndCheck(graph, sides, hessian, part);
    } catch (MemoryShortage | OutOfMemoryError e) {
      // Columns need less.
      return false;
    }
  }

  private static boolean pushAndCheck(
      Graph graph, List<TieSide> sides, double[][] hessian, SweepMemory memory) {
    HessianSpotCheck check = new HessianSpotCheck(graph, memory);
    EntrySink sum = (i, j, weight) -> hessian[i][j] += weight;
    for (TieSide side : sides) {
      try (SweepMemory part = memory.part()) {
        if (!new EdgePushing(side.linearize(part), false, sum, part)
            .run(1.0 / sides.size(), check)) {
          return false;
        }
      }
    }
    double[][] whole = DenseMatrices.mirrored(hessian);
    for (int i = 0; i < whole.length; i++) {
      for (int j = 0; j < whole.length; j++) {
        check.add(i, j, whole[i][j]);
      }
    }
    return check.passes();
  }
}
