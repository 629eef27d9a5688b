package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;

/** The derivatives of determinants, which are polynomials, and so smooth at singular matrices. */
public final class Determinants {
  /** A pivot that is smaller, beside the first, would cost higher derivatives their digits. */
  private static final double SMALL_PIVOT = 1e-4;

  /** The largest order for the formula without divisions, whose cost is its fourth power. */
  private static final int MOST_UNDIVIDED = 12;

  private Determinants() {}

  /** The handle of {@code value = det a}. */
  public static double determinant(Dense a, double value, ProductKernel kernel) {
    Dense matrix = a.real();
    if (a.activity() == Activity.GRAPH) {
      return Values.adopt(value, formula(a, new Pivoted(matrix)));
    }
    return Blocks.record(
        new double[][] {a.entries()},
        new double[] {value},
        matrix.size(),
        (shares, weights) -> shares[0] = cofactors(matrix, weights[0], kernel).data)[0];
  }

  /** Elimination of a plain matrix with complete pivoting, which leaves small pivots to the end. */
  private static final class Pivoted {
    final Dense factors;
    final int[] rows;
    final int[] columns;

    Pivoted(Dense a) {
      factors = a.copy();
      rows = Permutations.identity(a.rows);
      columns = Permutations.identity(a.rows);
      Blocks.runPlain(
          () -> {
            for (int k = 0; k < a.rows; k++) {
              choosePivot(k);
              PlainLu.eliminate(factors, k, a.rows);
            }
          });
    }

    int sign() {
      return Permutations.sign(rows) * Permutations.sign(columns);
    }

    private void choosePivot(int k) {
      int row = k;
      int column = k;
      for (int i = k; i < factors.rows; i++) {
        for (int j = k; j < factors.rows; j++) {
          if (Math.abs(factors.get(i, j)) > Math.abs(factors.get(row, column))) {
            row = i;
            column = j;
          }
        }
      }
      Permutations.swapRows(factors, rows, k, row);
      Permutations.swapRows(factors.transposed(), columns, k, column);
    }
  }

  private static Dense cofactors(Dense a, double weight, ProductKernel kernel) {
    PlainLu partial = new PlainLu(a, kernel);
    if (!hasEarlyZero(partial.factors)) {
      return cofactorsOfLu(partial.factors, weight * Permutations.sign(partial.order), kernel)
          .rowsIn(Permutations.inverse(partial.order));
    }
    Pivoted complete = new Pivoted(a);
    if (hasEarlyZero(complete.factors)) {
      return Dense.zeros(a.rows, a.rows);
    }
    return reordered(
        cofactorsOfLu(complete.factors, weight * complete.sign(), kernel),
        Permutations.inverse(complete.rows),
        Permutations.inverse(complete.columns));
  }

  private static boolean hasEarlyZero(Dense lu) {
    boolean found = false;
    for (int k = 0; k + 1 < lu.rows; k++) {
      found |= lu.get(k, k) == 0;
    }
    return found;
  }

  /** The determinant times the transposed inverse, with the last pivot cancelled. Spoils lu. */
  private static Dense cofactorsOfLu(Dense lu, double weight, ProductKernel kernel) {
    int last = lu.rows - 1;
    double leading = weight;
    for (int k = 0; k < last; k++) {
      leading *= lu.get(k, k);
    }
    Dense adjugate = Dense.zeros(lu.rows, lu.rows);
    Dense lower = Dense.identity(lu.rows);
    TriangleKernels.solve(lu, Triangle.UNIT_LOWER, lower, kernel);
    for (int i = 0; i <= last; i++) {
      double scale = i < last ? leading * lu.get(last, last) : leading;
      for (int j = 0; j <= i; j++) {
        adjugate.set(i, j, scale * lower.get(i, j));
      }
    }
    lu.set(last, last, 1);
    TriangleKernels.solve(lu, Triangle.UPPER, adjugate, kernel);
    return adjugate.transposed();
  }

  private static Dense reordered(Dense a, int[] rows, int[] columns) {
    return a.transposed().rowsIn(columns).transposed().rowsIn(rows);
  }

  private static double formula(Dense a, Pivoted pivoted) {
    Dense work = reordered(a, pivoted.rows, pivoted.columns);
    double small = SMALL_PIVOT * Math.abs(pivoted.factors.get(0, 0));
    double product = pivoted.sign();
    for (int k = 0; k < a.rows; k++) {
      int left = a.rows - k;
      double pivot = Math.abs(pivoted.factors.get(k, k));
      if (pivot <= small && left <= MOST_UNDIVIDED) {
        return product * undivided(work.part(k, k, left, left));
      }
      if (pivot == 0) {
        // Each term of what is left has more factors of 0 than any order that can be asked for.
        a.pin();
        return 0;
      }
      product *= work.get(k, k);
      Scalarwise.eliminate(work, k, Scalarwise.MOST_GROWTH);
    }
    return product;
  }

  /** The algorithm of Bird (2011). */
  private static double undivided(Dense a) {
    Dense x = a;
    for (int step = 1; step < a.rows; step++) {
      Dense upper = Triangle.UPPER.cutFrom(x);
      double trace = 0;
      for (int i = a.rows - 1; i >= 0; i--) {
        upper.set(i, i, -trace);
        trace += x.get(i, i);
      }
      x = Scalarwise.product(upper, a);
    }
    return a.rows % 2 == 1 ? x.get(0, 0) : -x.get(0, 0);
  }
}
