package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.internal.rules.kit.Blocks;

/** The part of a square matrix that is read. A unit triangle has ones on its diagonal, unread. */
public enum Triangle {
  LOWER,
  UPPER,
  UNIT_LOWER,
  UNIT_UPPER;

  public static Triangle of(boolean lower, boolean unit) {
    if (unit) {
      return lower ? UNIT_LOWER : UNIT_UPPER;
    }
    return lower ? LOWER : UPPER;
  }

  public boolean isLower() {
    return this == LOWER || this == UNIT_LOWER;
  }

  public boolean isUnit() {
    return this == UNIT_LOWER || this == UNIT_UPPER;
  }

  /** Where the same entries lie in the transpose. */
  public Triangle transposed() {
    return of(!isLower(), isUnit());
  }

  /** The triangular matrix itself, with its zeros and ones written out. */
  public Dense cutFrom(Dense square) {
    Dense cut = isUnit() ? Dense.identity(square.rows) : Dense.zeros(square.rows, square.rows);
    copy(square, cut);
    return cut;
  }

  /** The symmetric matrix that has this triangle, which must be no unit one. */
  public Dense mirror(Dense square) {
    Dense symmetric = cutFrom(square);
    copy(square, symmetric.transposed());
    return symmetric;
  }

  /** Copies this triangle's entries, and leaves the target's others. */
  public void copy(Dense source, Dense target) {
    Blocks.runPlain(
        () -> {
          for (int i = 0; i < source.rows; i++) {
            rowOf(target, i).move(rowOf(source, i));
          }
        });
    StoreHooks.logHandlesIn(target.data);
  }

  /** The first column of a row. */
  int start(int row) {
    return isLower() ? 0 : row + (isUnit() ? 1 : 0);
  }

  /** The column after the last of a row. */
  int end(int row, int order) {
    return isLower() ? row + (isUnit() ? 0 : 1) : order;
  }

  /** The entries, row after row, in an array that the write log does not know. */
  double[] pack(Dense square) {
    int n = square.rows;
    double[] packed = new double[(int) ((long) n * (isUnit() ? n - 1 : n + 1) / 2)];
    Blocks.runPlain(() -> exchange(square, packed, true));
    return packed;
  }

  /** Undoes {@link #pack}, with zeros elsewhere. */
  Dense unpack(double[] packed, int order) {
    Dense square = Dense.zeros(order, order);
    Blocks.runPlain(() -> exchange(square, packed, false));
    StoreHooks.copiedFrom(packed, square.data, 0, square.size());
    return square;
  }

  private void exchange(Dense square, double[] packed, boolean packing) {
    int next = 0;
    for (int i = 0; i < square.rows; i++) {
      Dense row = rowOf(square, i);
      Dense run = new Dense(packed, next, 1, row.columns, row.columns, 1);
      (packing ? run : row).move(packing ? row : run);
      next += row.columns;
    }
  }

  private Dense rowOf(Dense square, int row) {
    return square.part(row, start(row), 1, end(row, square.rows) - start(row));
  }
}
