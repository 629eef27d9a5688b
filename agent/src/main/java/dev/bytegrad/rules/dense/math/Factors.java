package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * The derivatives of the Cholesky and LU decompositions. Their pullbacks undo a decomposition that
 * halves its matrix, at twice its cost.
 */
public final class Factors {
  private Factors() {}

  /**
   * The handles of {@code l}, where {@code l·lᵀ = a}, with zeros above the diagonal. Only the lower
   * triangles of both are read. For upper ones, transpose everything.
   */
  public static Dense cholesky(Dense a, Dense l, ProductKernel kernel) {
    Triangle lower = Triangle.LOWER;
    return lower.unpack(
        packedCholesky(lower, lower.pack(a), lower.pack(l), a.rows, kernel), a.rows);
  }

  /**
   * The same for triangles that are packed row after row. An upper one holds {@code lᵀ}.
   *
   * @param factor kept for the pullback, so it must not change
   */
  public static double[] packedCholesky(
      Triangle stored, double[] a, double[] factor, int n, ProductKernel kernel) {
    boolean upper = !stored.isLower();
    if (Activity.of(a) == Activity.GRAPH) {
      Dense formula = choleskyFormula(stored.unpack(a, n).turnedIf(upper));
      return Values.adopt(factor, stored.pack(formula.turnedIf(upper)));
    }
    return Blocks.record(
        new double[][] {a},
        factor,
        factor.length,
        (shares, weights) -> {
          Dense adjoint = stored.unpack(weights, n);
          undoCholesky(stored.unpack(factor, n).turnedIf(upper), adjoint.turnedIf(upper), kernel);
          shares[0] = stored.pack(adjoint);
        });
  }

  /**
   * The handles of {@code lu}, which holds U and, below the diagonal, a unit L. The matrix may have
   * any shape. A pivot with rows below it must not be 0. A replay stops where partial pivoting
   * would choose other rows.
   *
   * @param order row {@code i} of {@code L·U} is row {@code order[i]} of {@code a}
   */
  public static Dense lu(Dense a, int[] order, Dense lu, ProductKernel kernel) {
    double[][] operands = {a.entries()};
    if (Activity.of(operands) == Activity.GRAPH) {
      return lu.adopt(eliminated(a.rowsIn(order), Math.nextDown(1.0)));
    }
    Dense factors = lu.copy();
    int[] back = Permutations.inverse(order);
    return lu.shaping(
        Blocks.record(
            operands,
            factors.data,
            factors.size(),
            (shares, weights) -> {
              Dense adjoint = factors.shaping(weights);
              undoLu(factors, adjoint, kernel);
              shares[0] = adjoint.rowsIn(back).data;
            }));
  }

  /** Factors a matrix in place and without pivoting, by single operations. */
  static Dense eliminated(Dense a, double largestMultiplier) {
    for (int k = 0; k < Math.min(a.rows, a.columns); k++) {
      Scalarwise.eliminate(a, k, largestMultiplier);
    }
    return a;
  }

  /** The Cholesky factor of {@code rows·rowsᵀ}, where no library has computed it. */
  static Dense ofGram(Dense rows, ProductKernel kernel) {
    Dense gram = Products.product(rows, rows.transposed(), kernel);
    if (gram.activity() == Activity.GRAPH) {
      return choleskyFormula(gram);
    }
    Dense factor = Dense.zeros(gram.rows, gram.rows);
    Blocks.runPlain(() -> factor.move(choleskyFormula(gram.real())));
    return cholesky(gram, factor, kernel);
  }

  private static Dense choleskyFormula(Dense a) {
    Dense l = Dense.zeros(a.rows, a.rows);
    for (int i = 0; i < a.rows; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = a.get(i, j);
        for (int k = 0; k < j; k++) {
          rest = Scalarwise.minusTimes(rest, l.get(i, k), l.get(j, k));
        }
        if (j == i) {
          Values.isAtMost(Double.MIN_VALUE, rest);
          l.set(i, i, Math.sqrt(rest));
        } else if (!Scalarwise.isPassiveZero(rest)) {
          l.set(i, j, rest / l.get(j, j));
        }
      }
    }
    return l;
  }

  /** Turns the adjoint of a factor into that of its matrix. Both have zeros above the diagonal. */
  private static void undoCholesky(Dense factor, Dense adjoint, ProductKernel kernel) {
    if (factor.rows == 1) {
      adjoint.set(0, 0, adjoint.get(0, 0) / (2 * factor.get(0, 0)));
      return;
    }
    Quarters l = Quarters.of(factor, factor.rows / 2);
    Quarters bar = Quarters.of(adjoint, factor.rows / 2);
    undoCholesky(l.tail(), bar.tail(), kernel);
    kernel.addProduct(-1, plusTranspose(bar.tail()), l.below(), bar.below());
    Dense below = bar.below().transposed();
    TriangleKernels.solve(l.head().transposed(), Triangle.UPPER, below, kernel);
    TriangleKernels.subtractProduct(below, l.below(), bar.head(), Triangle.LOWER, kernel);
    undoCholesky(l.head(), bar.head(), kernel);
  }

  static Dense plusTranspose(Dense a) {
    Dense sum = Dense.zeros(a.rows, a.rows);
    for (int i = 0; i < a.rows; i++) {
      for (int j = 0; j <= i; j++) {
        double both = a.get(i, j) + a.get(j, i);
        sum.set(i, j, both);
        sum.set(j, i, both);
      }
    }
    return sum;
  }

  private static void undoLu(Dense factors, Dense adjoint, ProductKernel kernel) {
    if (factors.size() <= 1) {
      return;
    }
    int cut = Math.max(1, Math.min(factors.rows, factors.columns) / 2);
    Quarters lu = Quarters.of(factors, cut);
    Quarters bar = Quarters.of(adjoint, cut);
    undoLu(lu.tail(), bar.tail(), kernel);
    kernel.addProduct(-1, bar.tail(), lu.right().transposed(), bar.below());
    kernel.addProduct(-1, lu.below().transposed(), bar.tail(), bar.right());
    TriangleKernels.solve(lu.head(), Triangle.UPPER, bar.below().transposed(), kernel);
    TriangleKernels.solve(lu.head().transposed(), Triangle.UNIT_UPPER, bar.right(), kernel);
    TriangleKernels.subtractProduct(
        lu.below().transposed(), bar.below(), bar.head(), Triangle.UPPER, kernel);
    TriangleKernels.subtractProduct(
        bar.right(), lu.right().transposed(), bar.head(), Triangle.UNIT_LOWER, kernel);
    undoLu(lu.head(), bar.head(), kernel);
  }
}
