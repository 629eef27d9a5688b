package dev.bytegrad.rules.netlib;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An array for a routine, with elements before and after its operand.
 *
 * @param following the offset, and the step if there is one
 * @param isScratch whether the routine leaves garbage in it
 */
@SuppressWarnings("ArrayRecordComponent")
record Cells(double[] values, List<Integer> following, boolean isScratch) {
  private static final int OFFSET = 2;

  /** Small whole numbers and halves, which are often 0 or 1. */
  static Cells round(int length, int seed, Integer... step) {
    double[] choices = {1, 0, -2, 0.5, 0, 3, 1, -1, 2, 0, -0.5};
    double[] values = new double[OFFSET + length + 1];
    Arrays.setAll(values, i -> choices[(i * (seed % 10 + 1) + seed) % choices.length]);
    return new Cells(values, Stream.concat(Stream.of(OFFSET), Stream.of(step)).toList(), false);
  }

  static Cells vector(int length, int stride) {
    return round(Math.max(0, length - 1) * Math.abs(stride) + 1, length + 7 + stride % 5, stride);
  }

  static Cells matrix(int rows, int columns, int padding) {
    return round((rows + padding) * columns, 3 * rows + columns + padding, rows + padding);
  }

  /** A matrix with these rows. */
  static Cells holding(double[][] rows, int padding) {
    Cells cells = matrix(rows.length, rows[0].length, padding);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        cells.values[OFFSET + i + j * (rows.length + padding)] = rows[i][j];
      }
    }
    return cells;
  }

  /** One triangle of a matrix, packed. */
  static Cells packed(double[][] rows, String half) {
    int n = rows.length;
    Cells cells = round(n * (n + 1) / 2, n);
    for (int j = 0, k = OFFSET; j < n; j++) {
      for (int i = half.equals("U") ? 0 : j; i < (half.equals("U") ? j + 1 : n); i++) {
        cells.values[k++] = rows[i][j];
      }
    }
    return cells;
  }

  /** A work array, with its length. */
  static Cells work(int length) {
    return round(length, 1, length).scratch();
  }

  Cells scratch() {
    return new Cells(values, following, true);
  }

  /** The same with 4 in these places, counted from the offset. */
  Cells withPivots(int count, IntUnaryOperator place) {
    double[] changed = values.clone();
    IntStream.range(0, count).forEach(j -> changed[OFFSET + place.applyAsInt(j)] = 4);
    return new Cells(changed, following, isScratch);
  }

  /** The same with no zeros and no two elements of one size. */
  Cells uneven() {
    double[] changed = values.clone();
    Arrays.setAll(changed, i -> values[i] + 0.125 + 0.03125 * i / (1 + i / 10));
    return new Cells(changed, following, isScratch);
  }

  @Override
  public String toString() {
    return "array" + following;
  }
}
