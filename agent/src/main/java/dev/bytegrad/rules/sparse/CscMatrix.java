package dev.bytegrad.rules.sparse;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of one of EJML's {@code DMatrixSparseCSC}, whose values may be handles. */
@SuppressWarnings("ArrayRecordComponent")
record CscMatrix(int height, int[] starts, int[] rows, double[] values) {
  static CscMatrix of(Object matrix) {
    int[] starts =
        Arrays.copyOf(
            Members.<int[]>get(matrix, "col_idx"), Members.<Integer>get(matrix, "numCols") + 1);
    int count = starts[starts.length - 1];
    return new CscMatrix(
        Members.<Integer>get(matrix, "numRows"),
        starts,
        Arrays.copyOf(Members.<int[]>get(matrix, "nz_rows"), count),
        Arrays.copyOf(valuesOf(matrix), count));
  }

  /** The library's own array, which may have room to spare. */
  static double[] valuesOf(Object matrix) {
    return Members.get(matrix, "nz_values");
  }

  static Activity activityOf(Object matrix) {
    return Activity.of(valuesOf(matrix), 0, Members.<Integer>get(matrix, "nz_length"));
  }

  /** A matrix of the library's that shares the pattern of another, and has its real values. */
  static Object realTwin(Class<?> type, Object matrix) {
    Object twin = Members.make(type, 0, 0, 0);
    for (String field :
        List.of("numRows", "numCols", "nz_length", "col_idx", "nz_rows", "indicesSorted")) {
      Members.set(twin, field, Members.get(matrix, field));
    }
    Members.set(twin, "nz_values", Values.real(valuesOf(matrix)));
    return twin;
  }

  int width() {
    return starts.length - 1;
  }

  long keptDoubles() {
    return values.length + (starts.length + (long) rows.length) / 2;
  }

  CscMatrix real() {
    return new CscMatrix(height, starts, rows, Values.real(values));
  }

  /** Whether no place has two entries. The library's methods disagree on what those would mean. */
  boolean hasDistinctPlaces() {
    int[] lastColumns = new int[height];
    for (int j = 0; j < width(); j++) {
      for (int at = starts[j]; at < starts[j + 1]; at++) {
        if (lastColumns[rows[at]] > j) {
          return false;
        }
        lastColumns[rows[at]] = j + 1;
      }
    }
    return true;
  }

  /** The matrix whose column {@code k} is this one's {@code order[k]}. */
  CscMatrix withColumns(int @Nullable [] order) {
    if (order == null) {
      return this;
    }
    CscMatrix moved =
        new CscMatrix(
            height, new int[starts.length], new int[rows.length], new double[rows.length]);
    for (int k = 0; k < width(); k++) {
      int from = starts[order[k]];
      int count = starts[order[k] + 1] - from;
      System.arraycopy(rows, from, moved.rows, moved.starts[k], count);
      System.arraycopy(values, from, moved.values, moved.starts[k], count);
      moved.starts[k + 1] = moved.starts[k] + count;
    }
    return moved;
  }

  /** The sum of some entries' products with the elements of their rows. */
  double dot(int from, int to, double[] x) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[at] * x[rows[at]];
    }
    return sum;
  }

  /** Takes a multiple of some entries from the elements of their rows. */
  void subtract(int from, int to, double factor, double[] x) {
    for (int at = from; at < to; at++) {
      x[rows[at]] -= values[at] * factor;
    }
  }

  /** Adds {@code factor u vᵀ} to numbers that are laid out as the values are. */
  void addOuter(double[] shares, double factor, double[] u, double[] v) {
    for (int j = 0; j < width(); j++) {
      for (int at = starts[j]; at < starts[j + 1]; at++) {
        shares[at] += factor * v[j] * u[rows[at]];
      }
    }
  }

  /** Solves in place with a lower triangle, whose columns begin with the diagonal. */
  void solveLower(double[] x) {
    for (int j = 0; j < width(); j++) {
      x[j] /= values[starts[j]];
      subtract(starts[j] + 1, starts[j + 1], x[j], x);
    }
  }

  void solveLowerTransposed(double[] x) {
    for (int j = width() - 1; j >= 0; j--) {
      x[j] = (x[j] - dot(starts[j] + 1, starts[j + 1], x)) / values[starts[j]];
    }
  }

  /** Solves in place with an upper triangle, whose columns end with the diagonal. */
  void solveUpper(double[] x) {
    for (int j = width() - 1; j >= 0; j--) {
      x[j] /= values[starts[j + 1] - 1];
      subtract(starts[j], starts[j + 1] - 1, x[j], x);
    }
  }

  void solveUpperTransposed(double[] x) {
    for (int j = 0; j < width(); j++) {
      x[j] = (x[j] - dot(starts[j], starts[j + 1] - 1, x)) / values[starts[j + 1] - 1];
    }
  }
}
