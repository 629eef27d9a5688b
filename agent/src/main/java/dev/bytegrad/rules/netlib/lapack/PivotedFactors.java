package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Determinants;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Permutations;
import dev.bytegrad.rules.dense.math.ProductKernel;

/** The derivatives of what dgetrf leaves, even for a singular matrix. */
final class PivotedFactors {
  private PivotedFactors() {}

  /** The order of rows that LAPACK's swaps lead to. */
  static int[] orderOf(int[] swaps, int rows) {
    int[] order = Permutations.identity(rows);
    for (int i = 0; i < swaps.length; i++) {
      int other = swaps[i] - 1;
      Fallback.unless(other >= 0 && other < rows);
      int row = order[other];
      order[other] = order[i];
      order[i] = row;
    }
    return order;
  }

  /**
   * The handles of the real factors of {@code a}.
   *
   * @param info the place of the first pivot of 0, counted from 1; or 0
   */
  static Dense handles(Dense a, int[] order, Dense lu, int info, ProductKernel kernel) {
    if (info > 0 && info < a.rows) {
      return withEarlyZero(a.rowsIn(order), lu, info - 1, kernel);
    }
    Dense factors = Factors.lu(a, order, lu, kernel);
    if (info > 0) {
      Values.pin(factors.get(info - 1, info - 1));
    } else {
      LapackRoutine.guardPivots(factors, Math.min(a.rows, a.columns) - 1);
    }
    return factors;
  }

  /** The first {@code k} rows and columns are smooth. The rest come from their Schur complement. */
  private static Dense withEarlyZero(Dense sorted, Dense lu, int k, ProductKernel kernel) {
    int m = sorted.rows;
    int n = sorted.columns;
    sorted.pin();
    Dense factors = lu.copy();
    if (k > 0) {
      for (int[] size : new int[][] {{m, k}, {k, n}}) {
        Dense edge = factors.part(0, 0, size[0], size[1]);
        Dense source = sorted.part(0, 0, size[0], size[1]);
        edge.setAll(Factors.lu(source, Permutations.identity(size[0]), edge.real(), kernel));
      }
    }
    Dense rest = factors.part(k, k, m - k, n - k);
    double others = m == n ? productOfOtherPivots(lu, k) : 0;
    boolean carriesDeterminant = others != 0 && Double.isFinite(others);
    double[] marked =
        Underived.handles(rest.copy().data, sorted.data, Concerns.ZERO_PIVOT, !carriesDeterminant);
    rest.setAll(Dense.of(rest.rows, rest.columns, marked));
    if (carriesDeterminant) {
      factors.set(k, k, Values.adopt(lu.get(k, k), onlyZero(sorted, factors, k, others, kernel)));
    }
    return factors;
  }

  /** The value for the only pivot of 0 that keeps the product of all pivots the determinant. */
  private static double onlyZero(
      Dense sorted, Dense factors, int k, double others, ProductKernel kernel) {
    double pivot = Determinants.determinant(sorted, 0, kernel) / others;
    for (int j = 0; j < k; j++) {
      pivot *= Values.real(factors.get(j, j)) / factors.get(j, j);
    }
    return pivot;
  }

  private static double productOfOtherPivots(Dense lu, int k) {
    double product = 1;
    for (int j = 0; j < lu.rows; j++) {
      product *= j == k ? 1 : lu.get(j, j);
    }
    return product;
  }
}
