package dev.bytegrad.rules.dense.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The singular value decomposition of a matrix that is not wide, by single operations. Its right
 * vectors are the eigenvectors of {@code aᵀ·a}, and its left ones are their images.
 */
final class SingularFormula {
  private final SingularTriples real;
  private final Spacing spacing;
  private final Refinement plan;

  SingularFormula(SingularTriples real, Refinement plan) {
    this.real = real;
    this.plan = plan;
    spacing = new Spacing(real.values());
  }

  Spectrum of(Dense a) {
    int n = a.columns;
    if (spacing.hasZero()) {
      a.pin();
    }
    Dense v =
        new Eigenpairs(real.values(), real.v()).refined(spacing, plan, x -> gram(a, x)).sides()[0];
    Dense images = Scalarwise.product(a, v).transposed();
    Dense rows = real.u().transposed().copy();
    int[] range = IntStream.range(0, n).filter(i -> !spacing.isZero(i)).toArray();
    for (int i : range) {
      rows.row(i).setAll(scaled(images.row(i), i));
    }
    int[] tied = Arrays.stream(range).filter(spacing::isRepeated).toArray();
    putOrthonormal(rows.rowsIn(tied), tied, rows);
    int[] rest = IntStream.range(0, rows.rows).filter(i -> i >= n || spacing.isZero(i)).toArray();
    putOrthonormal(without(rows.rowsIn(range), rows.rowsIn(rest)), rest, rows);
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = Scalarwise.dot(rows, i, images.transposed(), i);
    }
    return new Spectrum(values, rows.transposed(), v);
  }

  /** Squaring last keeps the digits of small values. */
  private static Dense gram(Dense a, Dense x) {
    Dense images = Scalarwise.product(a, x);
    return Refinement.symmetricProduct(images.transposed(), images);
  }

  /** Images of tied values keep their proportions, so that they lead to the polar factor. */
  private Dense scaled(Dense image, int i) {
    double length =
        spacing.isRepeated(i)
            ? real.values()[i]
            : Math.sqrt(Scalarwise.dot(image, 0, image.transposed(), 0));
    return Scalarwise.scaled(1 / length, image);
  }

  /** Rows without their parts along some orthonormal ones. */
  private static Dense without(Dense basis, Dense rows) {
    Dense along = Scalarwise.product(rows, basis.transposed());
    return Scalarwise.sum(rows, -1, Scalarwise.product(along, basis));
  }

  /** Stores the nearest orthonormal rows, by the iteration of Newton and Schulz. */
  private void putOrthonormal(Dense rows, int[] places, Dense target) {
    Dense x = rows.transposed();
    for (int step = 0; step < plan.steps; step++) {
      x = Scalarwise.sum(x, 0.5, Scalarwise.product(x, Refinement.defectOf(x)));
    }
    for (int k = 0; k < places.length; k++) {
      target.row(places[k]).setAll(x.transposed().row(k));
    }
  }
}
