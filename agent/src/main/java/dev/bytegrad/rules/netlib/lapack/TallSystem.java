package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.dense.math.Reflections;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of dgels or its transpose, whichever is not wide, with the derivatives of its QR
 * decomposition.
 *
 * <p>LAPACK skips the reflection of a column that has only zeros below its diagonal, but not of one
 * nearby. The solution is smooth there all the same, so this one reflects every column.
 */
final class TallSystem {
  private final ProductKernel kernel;
  private final Reflections factors;
  private final int order;
  private boolean reflectsMore;

  /** From a matrix and the real factors that dgels left in its place. */
  TallSystem(Dense a, Dense packed, ProductKernel kernel) {
    this.kernel = kernel;
    order = a.columns;
    Dense real = packed.copy();
    double[] scales = new double[order];
    Blocks.runPlain(() -> Arrays.setAll(scales, k -> k + 1 < a.rows ? scaleOf(real, k) : 0));
    factors = new Reflections(real, scales).handlesFor(a);
    LapackRoutine.guardPivots(factors.packed(), order - 1);
  }

  /** The handles of the library's own factors, unless those jump here. */
  @Nullable Dense librarysFactors() {
    return reflectsMore ? null : factors.packed();
  }

  /** The x that comes nearest to a·x = b, and below it the residual in the basis Q. */
  Dense nearest(Dense b) {
    Dense turned = new ReflectionProduct(factors, kernel).times(b, true);
    Dense top = turned.part(0, 0, order, b.columns);
    top.setAll(Solves.triangular(r(), Triangle.UPPER, top, kernel));
    return turned;
  }

  /** The shortest x with aᵀ·x = b. The rows of b past those equations are not read. */
  Dense shortest(Dense b) {
    Dense padded = Dense.zeros(b.rows, b.columns);
    Dense top = b.part(0, 0, order, b.columns);
    padded
        .part(0, 0, order, b.columns)
        .setAll(Solves.triangular(r().transposed(), Triangle.LOWER, top, kernel));
    return new ReflectionProduct(factors, kernel).times(padded, false);
  }

  private Dense r() {
    return factors.packed().part(0, 0, order, order);
  }

  /** The scale that makes a reflection orthogonal. One that was skipped now negates its row. */
  private double scaleOf(Dense packed, int k) {
    double squares = 0;
    boolean skipped = true;
    for (int i = k + 1; i < packed.rows; i++) {
      squares += packed.get(i, k) * packed.get(i, k);
      skipped &= packed.get(i, k) == 0;
    }
    for (int j = k; skipped && j < order; j++) {
      packed.set(k, j, -packed.get(k, j));
    }
    reflectsMore |= skipped;
    return 2 / (1 + squares);
  }
}
