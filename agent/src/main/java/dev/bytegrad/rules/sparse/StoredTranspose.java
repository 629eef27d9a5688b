package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.linear.CompressedColumns;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A transpose whose entries are known. Its rows are the columns of the matrix, and are sorted. */
record StoredTranspose(CompressedColumns matrix) implements TransposedMatrix {
  /** Over-relaxation pays most on grids, and so little of it does no harm elsewhere. */
  private static final double RELAXATION = 1.7;

  @Override
  public int size() {
    return matrix.size();
  }

  @Override
  public void multiply(double[] y, double[] product) {
    for (int j = 0; j < product.length; j++) {
      product[j] = dot(matrix.starts()[j], matrix.starts()[j + 1], y);
    }
  }

  @Override
  public long keptDoubles() {
    return matrix.bytes() / Double.BYTES;
  }

  /**
   * Symmetric over-relaxation, up to a factor, as a preconditioner that overwrites its second
   * argument. It is null unless the diagonal has one sign.
   */
  @Nullable BiConsumer<double[], double[]> relaxation() {
    int[] starts = matrix.starts();
    int[] diagonal = new int[size()];
    double[] reciprocals = new double[size()];
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = Arrays.binarySearch(matrix.rows(), starts[j], starts[j + 1], j);
      reciprocals[j] = diagonal[j] < 0 ? 0 : RELAXATION / matrix.values()[diagonal[j]];
      if (!(reciprocals[j] * reciprocals[0] > 0 && Double.isFinite(reciprocals[j]))) {
        return null;
      }
    }
    return (r, z) -> {
      for (int j = 0; j < z.length; j++) {
        z[j] = reciprocals[j] * (r[j] - dot(starts[j], diagonal[j], z));
      }
      for (int j = z.length - 1; j >= 0; j--) {
        z[j] -= reciprocals[j] * dot(diagonal[j] + 1, starts[j + 1], z);
      }
    };
  }

  private double dot(int from, int to, double[] y) {
    int[] rows = matrix.rows();
    double[] values = matrix.values();
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[at] * y[rows[at]];
    }
    return sum;
  }
}
