package dev.bytegrad.internal.sweep;

import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The mean of a sweep's results on one side of the ties or two. One side's memory serves the next.
 */
final class SideMeans {
  private SideMeans() {}

  static <S> double[] of(
      ChainRule rule,
      List<S> sides,
      SweepMemory memory,
      BiFunction<S, SweepMemory, double[]> sweep) {
    double[] mean = sweepSide(sides.get(0), memory, sweep);
    if (sides.size() > 1) {
      average(rule, mean, sweepSide(sides.get(1), memory, sweep));
    }
    return rule.isPlain() ? mean : GraphSweeps.logHandles(mean);
  }

  static <S> double[][] ofRows(
      ChainRule rule,
      List<S> sides,
      SweepMemory memory,
      BiFunction<S, SweepMemory, double[][]> sweep) {
    double[][] mean = sweepSide(sides.get(0), memory, sweep);
    if (sides.size() > 1) {
      // The second matrix is no result, so it counts against the limit.
      memory.take(Arrays.stream(mean).mapToLong(row -> (long) Double.BYTES * row.length).sum());
      double[][] other = sweepSide(sides.get(1), memory, sweep);
      for (int i = 0; i < mean.length; i++) {
        average(rule, mean[i], other[i]);
      }
    }
    return logged(rule, mean);
  }

  /** Both sides have the same pattern, since it is structural. */
  static <S> CompressedRows ofSparse(
      ChainRule rule,
      List<S> sides,
      SweepMemory memory,
      BiFunction<S, SweepMemory, CompressedRows> sweep) {
    CompressedRows mean = sweepSide(sides.get(0), memory, sweep);
    if (sides.size() > 1) {
      memory.take(mean.bytes());
      average(rule, mean.values(), sweepSide(sides.get(1), memory, sweep).values());
    }
    if (!rule.isPlain()) {
      GraphSweeps.logHandles(mean.values());
    }
    return mean;
  }

  /** Tells the enclosing recordings of a matrix that may hold their handles. */
  static double[][] logged(ChainRule rule, double[][] matrix) {
    if (!rule.isPlain()) {
      Arrays.stream(matrix).forEach(GraphSweeps::logHandles);
    }
    return matrix;
  }

  private static <S, R> R sweepSide(
      S side, SweepMemory memory, BiFunction<S, SweepMemory, R> sweep) {
    try (SweepMemory part = memory.part()) {
      return sweep.apply(side, part);
    }
  }

  private static void average(ChainRule rule, double[] mean, double[] other) {
    for (int i = 0; i < mean.length; i++) {
      mean[i] = rule.plusTimes(rule.times(0.5, mean[i]), 0.5, other[i]);
    }
  }
}
