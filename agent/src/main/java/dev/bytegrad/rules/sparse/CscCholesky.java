package dev.bytegrad.rules.sparse;

import dev.bytegrad.internal.rules.kit.Blocks;
import java.util.Arrays;

/** The factor in {@code A = L Lᵀ}. The library reads only the upper triangle of {@code A}. */
record CscCholesky(CscMatrix lower) implements CscFactors {
  @Override
  public double[] solveTransposed(double[] adjoints) {
    double[] x = adjoints.clone();
    lower.solveLower(x);
    lower.solveLowerTransposed(x);
    return x;
  }

  @Override
  public void addShares(double[] shares, CscMatrix matrix, SolvedColumn solve) {
    double[] u = solve.bAdjoints();
    double[] x = solve.x();
    for (int j = 0; j < matrix.width(); j++) {
      for (int at = matrix.starts()[j]; at < matrix.starts()[j + 1]; at++) {
        int i = matrix.rows()[at];
        if (i <= j) {
          shares[at] -= i == j ? u[i] * x[i] : u[i] * x[j] + u[j] * x[i];
        }
      }
    }
  }

  @Override
  public long keptDoubles() {
    return lower.keptDoubles();
  }

  /** The factor's entries as functions of the matrix's, which must be a tape's. */
  double[] differentiate(CscMatrix matrix, long keptDoubles) {
    return Blocks.record(
        new double[][] {matrix.values()},
        lower.values(),
        keptDoubles,
        (operands, adjoints) -> {
          for (int j = lower.width() - 1; j >= 0; j--) {
            undoUpdates(j, adjoints);
            undoScaling(j, adjoints);
          }
          for (int j = 0; j < matrix.width(); j++) {
            for (int at = matrix.starts()[j]; at < matrix.starts()[j + 1]; at++) {
              int i = matrix.rows()[at];
              operands[0][at] = i > j ? 0 : adjoints[placeOf(j, i)];
            }
          }
        });
  }

  /** Column {@code j} took the product of each two of its entries from a later column. */
  private void undoUpdates(int j, double[] adjoints) {
    int[] rows = lower.rows();
    double[] values = lower.values();
    int end = lower.starts()[j + 1];
    for (int p = lower.starts()[j] + 1; p < end; p++) {
      double sum = 0;
      // The later column has at least this one's rows, and both are sorted.
      for (int q = p, target = lower.starts()[rows[p]]; q < end; q++, target++) {
        while (rows[target] != rows[q]) {
          target++;
        }
        adjoints[q] -= adjoints[target] * values[p];
        sum += adjoints[target] * values[q];
      }
      adjoints[p] -= sum;
    }
  }

  /** It was divided by the root of its diagonal. */
  private void undoScaling(int j, double[] adjoints) {
    int diagonal = lower.starts()[j];
    double root = lower.values()[diagonal];
    for (int p = diagonal + 1; p < lower.starts()[j + 1]; p++) {
      adjoints[p] /= root;
      adjoints[diagonal] -= adjoints[p] * lower.values()[p];
    }
    adjoints[diagonal] /= 2 * root;
  }

  private int placeOf(int row, int column) {
    return Arrays.binarySearch(
        lower.rows(), lower.starts()[column], lower.starts()[column + 1], row);
  }
}
