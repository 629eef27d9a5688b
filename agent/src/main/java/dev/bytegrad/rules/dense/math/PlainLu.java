package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Blocks;

/** The LU decomposition of a plain square matrix, with partial pivoting. */
final class PlainLu {
  private static final int LEAF = 8;

  /** Both factors, with the unit diagonal of L left out. */
  final Dense factors;

  /** The row of the matrix that each row of the factors belongs to. */
  final int[] order;

  private final ProductKernel kernel;

  PlainLu(Dense a, ProductKernel kernel) {
    this.kernel = kernel;
    factors = a.copy();
    order = Permutations.identity(a.rows);
    Blocks.runPlain(() -> factor(0, a.rows));
  }

  /** Solves {@code aᵀ·x = b}, and spoils {@code b}. */
  Dense solveTransposed(Dense b) {
    TriangleKernels.solve(factors.transposed(), Triangle.LOWER, b, kernel);
    TriangleKernels.solve(factors.transposed(), Triangle.UNIT_UPPER, b, kernel);
    return b.rowsIn(Permutations.inverse(order));
  }

  private void factor(int first, int width) {
    if (width <= LEAF) {
      for (int k = first; k < first + width; k++) {
        choosePivot(k);
        eliminate(factors, k, first + width);
      }
      return;
    }
    int half = width / 2;
    Quarters panel = Quarters.of(factors.part(first, first, factors.rows - first, width), half);
    factor(first, half);
    TriangleKernels.solve(panel.head(), Triangle.UNIT_LOWER, panel.right(), kernel);
    kernel.addProduct(-1, panel.below(), panel.right(), panel.tail());
    factor(first + half, width - half);
  }

  private void choosePivot(int k) {
    int best = k;
    for (int i = k + 1; i < factors.rows; i++) {
      best = Math.abs(factors.get(i, k)) > Math.abs(factors.get(best, k)) ? i : best;
    }
    Permutations.swapRows(factors, order, k, best);
  }

  /** One step of elimination on plain values, up to a column. */
  static void eliminate(Dense a, int k, int end) {
    for (int i = k + 1; i < a.rows; i++) {
      if (a.get(i, k) != 0) {
        double multiplier = a.get(i, k) / a.get(k, k);
        a.set(i, k, multiplier);
        for (int j = k + 1; j < end; j++) {
          a.add(i, j, -multiplier * a.get(k, j));
        }
      }
    }
  }
}
