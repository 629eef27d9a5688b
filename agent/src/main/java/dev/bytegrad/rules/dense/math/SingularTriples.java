package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.findings.Concerns;
import java.util.stream.IntStream;

/**
 * A singular value decomposition {@code u·diag(values)·vᵀ}.
 *
 * @param values as many as the matrix has rows or columns, whichever is less, in any order
 * @param u an orthonormal column for each value, and perhaps those that make it square
 * @param v the same
 */
@SuppressWarnings("ArrayRecordComponent")
public record SingularTriples(Dense u, double[] values, Dense v) {
  /**
   * The handles of this real decomposition of {@code a}. There is a warning if repeated values or
   * zeros turn out to matter, which the former do not in {@code u·vᵀ}.
   *
   * <p>Only the library knows which signs it would give the vectors elsewhere, so {@linkplain
   * Dense#pin pin} the matrix if the program sees them.
   */
  public SingularTriples handlesFor(Dense a, ProductKernel kernel) {
    if (a.rows < a.columns) {
      return transposed().handlesFor(a.transposed(), kernel).transposed();
    }
    Spectrum handles =
        new Spectrum(values, u, v)
            .handlesFor(
                a,
                true,
                plan -> new SingularFormula(this, plan).of(a),
                (real, bar) -> pullback(real, bar, kernel));
    return new SingularTriples(
        handles.sides()[0].copy(), handles.values(), handles.sides()[1].copy());
  }

  /** Whether no value is repeated or 0, so that any formula of the handles is right. */
  public boolean isRegular() {
    Spacing spacing = new Spacing(values);
    return !spacing.hasTies() && !spacing.hasZero();
  }

  /** The decomposition of the transpose. */
  public SingularTriples transposed() {
    return new SingularTriples(v, values, u);
  }

  /** Whether each value that a pseudo-inverse would drop is 0 but for rounding. */
  public boolean dropsOnlyZeros(double threshold) {
    Spacing spacing = new Spacing(values);
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i] > threshold || spacing.isZero(i));
  }

  /**
   * The pseudo-inverse of {@code a}, of which this is the real decomposition, with the derivatives
   * of moves that keep its rank. Values may be repeated. If any are dropped, there is a warning.
   * The result has a library's values only to rounding.
   *
   * @param threshold values up to this one are dropped, and must be {@linkplain #dropsOnlyZeros
   *     zeros}
   */
  public Dense pseudoInverse(Dense a, double threshold, ProductKernel kernel) {
    if (a.rows < a.columns) {
      return transposed().pseudoInverse(a.transposed(), threshold, kernel).transposed();
    }
    int[] kept = IntStream.range(0, values.length).filter(i -> values[i] > threshold).toArray();
    Dense right = scaledRows(v, kept).transposed();
    Dense columns = Products.product(a, right, kernel);
    if (kept.length == values.length) {
      return Products.product(right, leftInverse(columns, kernel), kernel);
    }
    a.pin();

    // With its rank kept, the matrix is columns·core⁻¹·rows.
    Dense left = scaledRows(u, kept);
    Dense rows = Products.product(left, a, kernel);
    Dense core = Products.product(left, columns, kernel);
    Dense inverse =
        Products.product(
            leftInverse(rows.transposed(), kernel).transposed(),
            Products.product(core, leftInverse(columns, kernel), kernel),
            kernel);
    return Caveats.doubted(inverse.real(), inverse, a, Concerns.LOST_RANK);
  }

  /** Some vectors as rows, each divided by its value. */
  private Dense scaledRows(Dense vectors, int[] kept) {
    Dense rows = vectors.transposed().rowsIn(kept);
    for (int i = 0; i < rows.rows; i++) {
      for (int j = 0; j < rows.columns; j++) {
        rows.set(i, j, rows.get(i, j) / values[kept[i]]);
      }
    }
    return rows;
  }

  /** By the normal equations, which lose nothing for columns that are nearly orthonormal. */
  private static Dense leftInverse(Dense columns, ProductKernel kernel) {
    Dense factor = Factors.ofGram(columns.transposed(), kernel);
    Dense half = Solves.triangular(factor, Triangle.LOWER, columns.transposed(), kernel);
    return Solves.triangular(factor.transposed(), Triangle.UPPER, half, kernel);
  }

  private static Dense pullback(Spectrum real, Spectrum bar, ProductKernel kernel) {
    double[] s = real.values();
    int n = s.length;
    Spacing spacing = new Spacing(s);
    Dense thin = real.sides()[0].part(0, 0, real.sides()[0].rows, n);
    Dense left = kernel.times(bar.sides()[0].transposed(), thin).transposed();
    Dense right = kernel.times(bar.sides()[1].transposed(), real.sides()[1]).transposed();
    Dense core = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      core.set(i, i, bar.values()[i]);
      for (int j = 0; j < i; j++) {
        double leftTurn = left.get(i, j) - left.get(j, i);
        double rightTurn = right.get(i, j) - right.get(j, i);
        double together = spacing.areTied(i, j) ? 0 : (leftTurn + rightTurn) / (s[j] - s[i]);
        double apart =
            spacing.isZero(i) && spacing.isZero(j) ? 0 : (leftTurn - rightTurn) / (s[i] + s[j]);
        core.set(i, j, (together + apart) / 2);
        core.set(j, i, (together - apart) / 2);
      }
    }
    Dense half = kernel.times(thin, core);
    if (thin.rows > n) {
      addOutOfRange(real, bar.sides()[0], left, half, kernel);
    }
    return kernel.times(half, real.sides()[1].transposed());
  }

  /** Adds what comes of left vectors turning out of the matrix's range. */
  private static void addOutOfRange(
      Spectrum real, Dense uBar, Dense inRange, Dense half, ProductKernel kernel) {
    int m = half.rows;
    int n = half.columns;
    int extra = uBar.columns - n;
    Dense u = real.sides()[0];
    Dense outside = uBar.part(0, 0, m, n).copy();
    kernel.addProduct(-1, u.part(0, 0, m, n), inRange.part(0, 0, n, n), outside);
    kernel.addProduct(
        -1, u.part(0, n, m, extra), inRange.part(0, n, n, extra).transposed(), outside);
    Spacing spacing = new Spacing(real.values());
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m && !spacing.isZero(j); i++) {
        half.add(i, j, outside.get(i, j) / real.values()[j]);
      }
    }
  }
}
