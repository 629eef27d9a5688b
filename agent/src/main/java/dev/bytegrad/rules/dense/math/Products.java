package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** The derivatives of matrix products. */
public final class Products {
  private Products() {}

  /** The handles of {@code c = a·b}. */
  public static Dense product(Dense a, Dense b, Dense c, ProductKernel kernel) {
    double[][] operands = {a.entries(), b.entries()};
    Activity ofLeft = Activity.of(operands[0]);
    Activity ofRight = Activity.of(operands[1]);
    if (ofLeft.and(ofRight) == Activity.GRAPH) {
      return c.adopt(Scalarwise.product(a, b));
    }
    // Each factor is needed only for the other's adjoint.
    KeptCopy left =
        ofRight == Activity.TAPE ? KeptCopy.of(operands[0], operands[1]) : KeptCopy.NONE;
    KeptCopy right =
        ofLeft == Activity.TAPE ? KeptCopy.of(operands[1], operands[0]) : KeptCopy.NONE;
    int depth = a.columns;
    int rows = c.rows;
    int columns = c.columns;
    return c.shaping(
        Blocks.record(
            operands,
            c.entries(),
            (long) left.newDoubles() + right.newDoubles(),
            (shares, weights) -> {
              Dense adjoint = Dense.of(rows, columns, weights);
              if (shares[0].length > 0) {
                Dense factor = Dense.of(depth, columns, right.values());
                addWeighted(adjoint, factor.transposed(), Dense.of(rows, depth, shares[0]), kernel);
              }
              if (shares[1].length > 0) {
                Dense share = Dense.of(depth, columns, shares[1]);
                Dense factor = Dense.of(rows, depth, left.values());
                addWeighted(adjoint.transposed(), factor, share.transposed(), kernel);
              }
            }));
  }

  /** The same for a product that no library has computed, as a step of a longer formula. */
  public static Dense product(Dense a, Dense b, ProductKernel kernel) {
    if (Activity.of(a.entries(), b.entries()) == Activity.GRAPH) {
      return Scalarwise.product(a, b);
    }
    Dense c = Dense.zeros(a.rows, b.columns);
    Blocks.runPlain(() -> kernel.addProduct(1, a.real(), b.real(), c));
    return product(a, b, c, kernel);
  }

  /** The handles of {@code result = addend + scale·a·b}. */
  public static Dense update(
      @Nullable Dense addend, double scale, Dense a, Dense b, Dense result, ProductKernel kernel) {
    boolean scales = Values.isActive(scale) || scale != 1;
    Dense left = scales && a.size() <= b.size() ? Scalarwise.scaled(scale, a) : a;
    Dense right = scales && a.size() > b.size() ? Scalarwise.scaled(scale, b) : b;
    // A sum's derivatives do not depend on its terms' values, so the result's may stand for them.
    Dense handles = product(left, right, result, kernel);
    return addend == null || addend.activity() == Activity.PASSIVE
        ? handles
        : result.adopt(Scalarwise.sum(addend, 1, handles));
  }

  /** An adjoint of 0 must hide a factor that is not finite, which no kernel promises. */
  private static void addWeighted(Dense adjoint, Dense factor, Dense share, ProductKernel kernel) {
    kernel.addProduct(1, adjoint, factor, share);
    for (int at = 0; at < share.data.length; at++) {
      if (Double.isNaN(share.data[at])) {
        share.move(Scalarwise.product(adjoint, factor));
        return;
      }
    }
  }
}
