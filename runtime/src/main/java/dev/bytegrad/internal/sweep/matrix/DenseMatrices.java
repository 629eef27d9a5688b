package dev.bytegrad.internal.sweep.matrix;

import dev.bytegrad.internal.refusal.Refusals;
import java.util.Locale;

/** Makes dense matrices, and refuses those that the heap cannot hold. */
public final class DenseMatrices {
  /** What to use in place of a dense Hessian. */
  public static final String SPARSE_HESSIAN =
      "Use Derivatives.record(f, x).sparseHessian() or hessianTimes(v)";

  /** What to use in place of a dense Jacobian. */
  public static final String SPARSE_JACOBIAN =
      "Use Derivatives.recordVector(f, x).sparseJacobian() or jacobianTimes(p)";

  /** The most bytes that the heap can hold. */
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private static final double USABLE_SHARE = 0.9;

  private DenseMatrices() {}

  /** Refuses, with this advice, a matrix that could not fit even in an empty heap. */
  public static void requireFits(long rows, long columns, String advice) {
    requireFits(rows, columns, Double.BYTES, advice);
  }

  /** The same for entries of another size. */
  public static void requireFits(long rows, long columns, int entryBytes, String advice) {
    if ((double) entryBytes * rows * columns > USABLE_SHARE * HEAP) {
      throw Refusals.of(tooLarge(rows, columns, entryBytes, advice));
    }
  }

  /** A matrix of zeros, or a refusal with this advice. */
  public static double[][] zeros(int rows, int columns, String advice) {
    requireFits(rows, columns, advice);
    try {
      double[][] matrix = new double[rows][];
      for (int i = 0; i < rows; i++) {
        matrix[i] = new double[columns];
      }
      return matrix;
    } catch (OutOfMemoryError e) {
      throw Refusals.of(tooLarge(rows, columns, Double.BYTES, advice), e);
    }
  }

  /** Copies the lower triangle of a square matrix onto the upper one. */
  public static double[][] mirrored(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private static String tooLarge(long rows, long columns, int entryBytes, String advice) {
    return String.format(
        Locale.ROOT,
        "A dense %,d by %,d matrix needs %,.0f MB, for which a heap of %,d MB has no room. %s, or"
            + " raise -Xmx.",
        rows,
        columns,
        (double) entryBytes * rows * columns / (1 << 20),
        HEAP >> 20,
        advice);
  }
}
