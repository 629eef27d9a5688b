package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.internal.rules.implicit.SparseLu;
import dev.bytegrad.internal.rules.kit.Hazard;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the adjoint of an iterative solve's right-hand side. It tries conjugate gradients,
 * then a factorisation, and then an iteration that copes with a singular matrix.
 */
record TransposedSystem(TransposedMatrix matrix, Hazard hazard) {
  /** The residual of an iteration's answer that is accepted, relative to the right-hand side. */
  private static final double ACCEPTED = 1e-9;

  /** Up to this size, a matrix that is known only by its products may be written out. */
  private static final int MOST_WRITTEN_OUT = 1500;

  /** With more entries in a row, the matrix is hardly from a grid, and relaxing may do harm. */
  private static final int MOST_ENTRIES_TO_RELAX = 32;

  private static final int UNSYMMETRIC_MEMORY = 30;

  /** Spoils its argument. */
  double[] solve(double[] adjoints) {
    double largest = 0;
    for (double adjoint : adjoints) {
      largest = Math.max(largest, Math.abs(adjoint));
    }
    if (!Double.isFinite(largest)) {
      Arrays.fill(adjoints, Double.NaN);
      return adjoints;
    }
    // The iterations square their vectors, which must neither overflow nor vanish.
    double scale = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
    KrylovMethods.combine(adjoints, 1 / scale, 0, adjoints);
    double[] solution = solveScaled(adjoints);
    KrylovMethods.combine(solution, scale, 0, solution);
    return solution;
  }

  private double[] solveScaled(double[] b) {
    boolean isSymmetric = isSymmetric();
    boolean canFactorise = matrix instanceof StoredTranspose || b.length <= MOST_WRITTEN_OUT;
    int fewSteps = 200 + 20 * (int) Math.sqrt(b.length);
    if (isSymmetric) {
      double[] x =
          KrylovMethods.conjugateGradients(
              matrix, preconditioner(), b, canFactorise ? fewSteps : 10 * fewSteps);
      if (solves(x, b)) {
        return x;
      }
    }
    SparseLu factors = canFactorise ? SparseLu.of(writtenOut()) : null;
    if (factors != null) {
      return factors.solveTransposed(b);
    }
    double[] x =
        KrylovMethods.orthomin(matrix, isSymmetric ? 1 : UNSYMMETRIC_MEMORY, b, 10 * fewSteps);
    if (!solves(x, b)) {
      hazard.warn(Concerns.NO_ADJOINT);
    }
    return x;
  }

  private @Nullable BiConsumer<double[], double[]> preconditioner() {
    return matrix instanceof StoredTranspose stored
            && stored.matrix().rows().length <= (long) MOST_ENTRIES_TO_RELAX * stored.size()
        ? stored.relaxation()
        : null;
  }

  private boolean isSymmetric() {
    double[] u = KrylovMethods.probe(matrix.size(), 2);
    double[] v = KrylovMethods.probe(matrix.size(), 3);
    double[] image = times(v);
    return Math.abs(KrylovMethods.dot(u, image) - KrylovMethods.dot(v, times(u)))
        <= 1e-12 * KrylovMethods.norm(u) * KrylovMethods.norm(image);
  }

  private boolean solves(double[] x, double[] b) {
    double[] residual = times(x);
    KrylovMethods.combine(residual, 1, -1, b);
    return KrylovMethods.norm(residual) <= ACCEPTED * KrylovMethods.norm(b);
  }

  private double[] times(double[] y) {
    double[] product = new double[y.length];
    matrix.multiply(y, product);
    return product;
  }

  private CompressedColumns writtenOut() {
    if (matrix instanceof StoredTranspose stored) {
      return stored.matrix();
    }
    MatrixEntries entries = new MatrixEntries(matrix.size());
    for (int i = 0; i < matrix.size(); i++) {
      double[] unit = new double[matrix.size()];
      unit[i] = 1;
      double[] row = times(unit);
      for (int j = 0; j < row.length; j++) {
        entries.add(i, j, row[j]);
      }
    }
    return entries.transposed(0).matrix();
  }
}
