package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.IntToDoubleFunction;

/** Judges the pivots of a library's LU decomposition. */
public final class Pivots {
  /** Beside the largest. Higher derivatives through a smaller pivot would lose their digits. */
  private static final double SMALL = 1e-5;

  private Pivots() {}

  /** Whether the product of a square matrix's pivots has its determinant's derivatives. */
  public static boolean giveDeterminant(int order, IntToDoubleFunction pivots) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; k < order; k++) {
      double size = Math.abs(Values.real(pivots.applyAsDouble(k)));
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
    return least > SMALL * most;
  }

  /** Whether a pivot with rows below it is 0, so that the factors have no derivatives. */
  public static boolean anyIsZero(Dense lu) {
    boolean found = false;
    for (int k = 0; k < Math.min(lu.rows - 1, lu.columns); k++) {
      found |= Values.real(lu.get(k, k)) == 0;
    }
    return found;
  }

  /** Warns if the program sees factors whose pivots the least move would change. */
  public static void warnOfTies(Dense lu) {
    for (int i = 1; i < lu.rows; i++) {
      for (int k = 0; k < Math.min(i, lu.columns); k++) {
        double entry = lu.get(i, k);
        if (Values.isActive(entry)
            && (Math.abs(Values.real(entry)) == 1 || Values.real(lu.get(k, k)) == 0)) {
          Caveats.warnOfChoice(Concerns.TIED_PIVOTS, entry);
          return;
        }
      }
    }
  }
}
