package dev.bytegrad.rules.netlib.operands;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.rules.netlib.algebra.Band;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the entries of an operand lie in its array. Its methods only move doubles, so they may run
 * plain on handles.
 *
 * @param step the stride of a vector, or the leading dimension of a matrix
 */
record Placement(Scheme scheme, Band band, int offset, int step) {
  /** Kernels choose their order of summing by alignment, which a copy keeps up to this. */
  private static final int ALIGNMENT = 8;

  /** The ways of storing. */
  enum Scheme {
    /** One column, which begins at the far end if the stride is negative. */
    VECTOR,
    COLUMNS,
    /** The transpose of what the library sees as {@link #COLUMNS}. */
    ROWS,
    /** Each diagonal is a row. */
    BANDED,
    /** A triangle's columns, with no gaps. */
    PACKED
  }

  /** Whether the step is legal, and all entries lie in an array of this length. */
  boolean fitsInto(int length) {
    boolean isMatrix = scheme != Scheme.VECTOR && scheme != Scheme.PACKED;
    long padding = isMatrix ? step - height() : 0;
    boolean isEmpty = band.rows() == 0 || band.columns() == 0;
    return isEmpty || (offset >= 0 && padding >= 0 && offset + extent() - padding <= length);
  }

  /** The number of elements from the offset on, with the padding after the last column. */
  long extent() {
    return switch (scheme) {
      case VECTOR -> (band.rows() - 1L) * Math.abs((long) step) + 1;
      case COLUMNS, BANDED -> (long) band.columns() * step;
      case ROWS -> (long) band.rows() * step;
      case PACKED -> band.rows() * (band.rows() + 1L) / 2;
    };
  }

  /** The placement for a copy: about as small as the entries, but one that gives the same bits. */
  Placement compact() {
    int compactStep =
        switch (scheme) {
          case VECTOR -> Math.max(-2, Math.min(2, step));
          case PACKED -> step;
          default -> (int) Math.min(step, height() + (step - height() - 1) % ALIGNMENT + 1);
        };
    return new Placement(scheme, band, 0, compactStep);
  }

  boolean hasHandles(double[] array) {
    for (int j = 0; j < band.columns(); j++) {
      int from = index(band.first(j), j);
      int count = band.end(j) - band.first(j);
      if (rowStep() == 1 ? Handles.any(array, from, from + count) : any(array, from, count)) {
        return true;
      }
    }
    return false;
  }

  double[] gather(double[] array) {
    double[] entries = new double[band.size()];
    for (int j = 0, k = 0; k < entries.length; j++) {
      int count = band.end(j) - band.first(j);
      move(array, index(band.first(j), j), rowStep(), entries, k, 1, count);
      k += count;
    }
    return entries;
  }

  void scatter(double[] entries, double[] array) {
    for (int j = 0, k = 0; k < entries.length; j++) {
      int count = band.end(j) - band.first(j);
      move(entries, k, 1, array, index(band.first(j), j), rowStep(), count);
      k += count;
    }
  }

  /** Whether two operands in one array share an element. */
  boolean overlaps(Placement other) {
    if (offset + extent() <= other.offset || other.offset + other.extent() <= offset) {
      return false;
    }
    int[] own = indices().sorted().toArray();
    return other.indices().anyMatch(index -> Arrays.binarySearch(own, index) >= 0);
  }

  private IntStream indices() {
    return IntStream.range(0, band.columns())
        .flatMap(j -> IntStream.range(band.first(j), band.end(j)).map(i -> index(i, j)));
  }

  private int index(int i, int j) {
    int n = band.rows();
    return offset
        + switch (scheme) {
          case VECTOR -> (step < 0 ? i + 1 - n : i) * step;
          case COLUMNS -> i + j * step;
          case ROWS -> i * step + j;
          case BANDED -> Math.max(0, band.above()) + i - j + j * step;
          case PACKED -> i + (int) (j * (band.isUpper() ? j + 1L : 2L * n - j - 1) / 2);
        };
  }

  private int rowStep() {
    return scheme == Scheme.VECTOR || scheme == Scheme.ROWS ? step : 1;
  }

  /** The least leading dimension of a matrix. */
  private long height() {
    return switch (scheme) {
      case ROWS -> band.columns();
      case BANDED -> Math.max(0L, band.below()) + Math.max(0, band.above()) + 1;
      default -> band.rows();
    };
  }

  private boolean any(double[] array, int from, int count) {
    for (int i = 0; i < count; i++) {
      if (Handles.isTagged(array[from + i * step])) {
        return true;
      }
    }
    return false;
  }

  private static void move(
      double[] source, int from, int fromStep, double[] target, int to, int toStep, int count) {
    if (fromStep == 1 && toStep == 1 && count > 0) {
      System.arraycopy(source, from, target, to, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[to + i * toStep] = source[from + i * fromStep];
    }
  }
}
