package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;

/** A matrix in a flat array. Its transpose and its parts are views of the same array. */
public final class Dense {
  public final double[] data;
  public final int offset;
  public final int rows;
  public final int columns;

  /** The distance from an entry to the one below it. */
  public final int rowStep;

  /** The distance from an entry to the one on its right. */
  public final int columnStep;

  /** A view with any layout. Storage by columns has the steps 1 and the leading dimension. */
  public Dense(double[] data, int offset, int rows, int columns, int rowStep, int columnStep) {
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
  }

  /** A view of an array that holds one row after another. */
  public static Dense of(int rows, int columns, double[] data) {
    return new Dense(data, 0, rows, columns, columns, 1);
  }

  /** A copy of rows of one length, only for use as an operand: the write log does not know it. */
  public static Dense ofRows(double[][] rows, int count, int length) {
    Dense copy = zeros(count, length);
    Blocks.runPlain(() -> RowLoops.store(rows, copy));
    return copy;
  }

  /** A view of a vector as one column. */
  public static Dense column(double... data) {
    return of(data.length, 1, data);
  }

  public static Dense zeros(int rows, int columns) {
    return of(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  public static Dense identity(int order) {
    return identity(order, order);
  }

  public static Dense identity(int rows, int columns) {
    Dense identity = zeros(rows, columns);
    for (int i = 0; i < Math.min(rows, columns); i++) {
      identity.set(i, i, 1);
    }
    return identity;
  }

  public double get(int row, int column) {
    return data[index(row, column)];
  }

  public void set(int row, int column, double value) {
    data[index(row, column)] = value;
  }

  public void add(int row, int column, double value) {
    data[index(row, column)] += value;
  }

  public Dense transposed() {
    return new Dense(data, offset, columns, rows, columnStep, rowStep);
  }

  /** This matrix, or its transpose. */
  public Dense turnedIf(boolean transposed) {
    return transposed ? transposed() : this;
  }

  /** The view that begins at an entry and has the given size. */
  public Dense part(int row, int column, int height, int width) {
    return new Dense(data, index(row, column), height, width, rowStep, columnStep);
  }

  /** A copy whose array holds just its rows, one after another. */
  public Dense copy() {
    Dense copy = zeros(rows, columns);
    copy.setAll(this);
    return copy;
  }

  /** Overwrites the entries with those of a matrix of the same size, which may be handles. */
  public void setAll(Dense source) {
    Blocks.runPlain(() -> move(source));
    boolean byRows = Math.abs(columnStep) <= Math.abs(rowStep);
    (byRows ? this : transposed()).logHandles();
  }

  /** The same for a matrix that is only to be an operand, and so need not be in the write log. */
  public void fillOperand(Dense source) {
    Blocks.runPlain(() -> move(source));
  }

  /** A copy that is only to be an operand. */
  public Dense snapshot() {
    Dense copy = zeros(rows, columns);
    copy.fillOperand(this);
    return copy;
  }

  /** Copies each row to the start of an array of its own. */
  public void storeRows(double[][] target) {
    for (int i = 0; i < rows; i++) {
      of(1, columns, target[i]).setAll(row(i));
    }
  }

  /** The real values of each row, in new arrays. */
  public double[][] realRows() {
    double[][] real = new double[rows][];
    for (int i = 0; i < rows; i++) {
      real[i] = Values.real(row(i).entries());
    }
    return real;
  }

  /** A copy of these values with the derivatives of a formula for them. */
  public Dense adopt(Dense formula) {
    return shaping(Values.adopt(entries(), formula.entries()));
  }

  /** A {@linkplain #copy copy} of the real values. */
  public Dense real() {
    return of(rows, columns, Values.real(entries()));
  }

  /** A copy in which row {@code i} is this matrix's row {@code order[i]}. */
  public Dense rowsIn(int[] order) {
    Dense sorted = zeros(order.length, columns);
    for (int i = 0; i < order.length; i++) {
      sorted.row(i).setAll(row(order[i]));
    }
    return sorted;
  }

  /** That of all the entries. */
  public Activity activity() {
    return Activity.of(entries());
  }

  /** Has a replay stop if any entry changes. */
  public void pin() {
    Values.pin(entries());
  }

  Dense row(int row) {
    return part(row, 0, 1, columns);
  }

  /** A view of the same shape on an array like that of {@link #entries}. */
  Dense shaping(double[] entries) {
    return of(rows, columns, entries);
  }

  int size() {
    return rows * columns;
  }

  int index(int row, int column) {
    return offset + row * rowStep + column * columnStep;
  }

  /**
   * The rows, one after another, only to be read at once: it may be the matrix's own array, or one
   * that the write log does not know.
   */
  double[] entries() {
    boolean inOrder = (columnStep == 1 || columns == 1) && (rowStep == columns || rows == 1);
    if (inOrder && offset == 0 && data.length == size()) {
      return data;
    }
    Dense copy = zeros(rows, columns);
    Blocks.runPlain(() -> copy.move(this));
    return copy.data;
  }

  /** Copies entries, for plain code. */
  void move(Dense source) {
    for (int i = 0; i < rows && columns > 0; i++) {
      int to = index(i, 0);
      int from = source.index(i, 0);
      if (columnStep == 1 && source.columnStep == 1) {
        System.arraycopy(source.data, from, data, to, columns);
      } else {
        for (int j = 0; j < columns; j++) {
          data[to + j * columnStep] = source.data[from + j * source.columnStep];
        }
      }
    }
  }

  private void logHandles() {
    for (int i = 0; i < rows && columns > 0; i++) {
      int first = Math.min(index(i, 0), index(i, columns - 1));
      StoreHooks.copied(data, first, (columns - 1) * Math.abs(columnStep) + 1);
    }
  }
}
