package dev.bytegrad.rules.sparse;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/**
 * The factors in {@code P A = L U}. Each column of {@code U} lists its entries in the order in
 * which they were found.
 *
 * @param rowPlaces where each row of {@code A} has gone
 */
@SuppressWarnings("ArrayRecordComponent")
record CscLu(CscMatrix lower, CscMatrix upper, int[] rowPlaces) implements CscFactors {
  @Override
  public double[] solveTransposed(double[] adjoints) {
    double[] y = adjoints.clone();
    upper.solveUpperTransposed(y);
    lower.solveLowerTransposed(y);
    return Reorderings.gather(y, rowPlaces);
  }

  @Override
  public long keptDoubles() {
    return lower.keptDoubles() + upper.keptDoubles();
  }

  /** The entries of {@code L} and then those of {@code U}, as functions of the matrix's. */
  double[] differentiate(CscMatrix matrix, long keptDoubles) {
    double[] entries = Arrays.copyOf(lower.values(), offset() + upper.values().length);
    System.arraycopy(upper.values(), 0, entries, offset(), upper.values().length);
    if (Activity.of(matrix.values()) == Activity.GRAPH) {
      double[] work = new double[lower.width()];
      for (int k = 0; k < work.length; k++) {
        recordColumn(k, matrix, entries, work);
      }
      return entries;
    }
    double[] handles =
        Blocks.record(
            new double[][] {matrix.values()},
            entries,
            keptDoubles,
            (operands, adjoints) -> pullBack(matrix, adjoints, operands[0]));
    for (int k = 0; k < lower.width(); k++) {
      handles[lower.starts()[k]] = 1;
    }
    return handles;
  }

  private int offset() {
    return lower.values().length;
  }

  /**
   * The library's arithmetic in its order, but without its search for a pivot, where equal entries
   * would be ties. A replay stops if another pivot has become larger.
   */
  private void recordColumn(int k, CscMatrix matrix, double[] entries, double[] x) {
    for (int at = matrix.starts()[k]; at < matrix.starts()[k + 1]; at++) {
      x[rowPlaces[matrix.rows()[at]]] = matrix.values()[at];
    }
    for (int p = upper.starts()[k]; p < upper.starts()[k + 1] - 1; p++) {
      int j = upper.rows()[p];
      entries[offset() + p] = x[j];
      for (int q = lower.starts()[j] + 1; q < lower.starts()[j + 1]; q++) {
        x[lower.rows()[q]] -= entries[q] * x[j];
      }
      x[j] = 0;
    }
    entries[offset() + upper.starts()[k + 1] - 1] = x[k];
    Values.guardAtMost(Double.MIN_VALUE, Math.abs(x[k]));
    for (int q = lower.starts()[k] + 1; q < lower.starts()[k + 1]; q++) {
      entries[q] = x[lower.rows()[q]] / x[k];
      Values.guardAtMost(entries[q], 1);
      Values.guardAtMost(-1, entries[q]);
      x[lower.rows()[q]] = 0;
    }
    x[k] = 0;
  }

  /** The same steps backward. Each column sets all of {@code x} that it reads. */
  private void pullBack(CscMatrix matrix, double[] adjoints, double[] shares) {
    double[] x = new double[lower.width()];
    for (int k = x.length - 1; k >= 0; k--) {
      int diagonal = upper.starts()[k + 1] - 1;
      for (int q = lower.starts()[k] + 1; q < lower.starts()[k + 1]; q++) {
        x[lower.rows()[q]] = adjoints[q] / upper.values()[diagonal];
      }
      for (int p = diagonal; p >= upper.starts()[k]; p--) {
        int j = upper.rows()[p];
        x[j] = adjoints[offset() + p] - lower.dot(lower.starts()[j] + 1, lower.starts()[j + 1], x);
        for (int q = lower.starts()[j] + 1; j != k && q < lower.starts()[j + 1]; q++) {
          adjoints[q] -= x[lower.rows()[q]] * upper.values()[p];
        }
      }
      for (int at = matrix.starts()[k]; at < matrix.starts()[k + 1]; at++) {
        shares[at] = x[rowPlaces[matrix.rows()[at]]];
      }
    }
  }
}
