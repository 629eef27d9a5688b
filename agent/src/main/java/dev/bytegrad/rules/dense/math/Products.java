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
    if (Activity.of(operands) == Activity.GRAPH) {
      return c.adopt(Scalarwise.product(a, b));
    }
    // Each factor is needed only for the other's adjoint.
    Dense left = keptFor(operands[1], a.shaping(operands[0]));
    Dense right = keptFor(operands[0], b.shaping(operands[1]));
    int rows = c.rows;
    int columns = c.columns;
    return c.shaping(
        Blocks.record(
            operands,
            c.entries(),
            (long) left.size() + right.size(),
            (shares, weights) -> {
              Dense adjoint = Dense.of(rows, columns, weights);
              if (shares[0].length > 0) {
                Dense share = Dense.of(rows, right.rows, shares[0]);
                addWeighted(adjoint, right.transposed(), share, kernel);
              }
              if (shares[1].length > 0) {
                Dense share = Dense.of(left.columns, columns, shares[1]);
                addWeighted(adjoint.transposed(), left, share.transposed(), kernel);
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

  private static Dense keptFor(double[] other, Dense factor) {
    return Activity.of(other) == Activity.PASSIVE ? Dense.zeros(0, 0) : factor.real();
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
