package dev.bytegrad.rules.netlib.algebra;

/**
 * Which entries of a matrix are stored. A list of them goes column by column, with no gaps.
 *
 * @param below the number of diagonals under the main one, or -1 to leave that out as well
 * @param above the same for those over it
 */
public record Band(int rows, int columns, int below, int above) {
  /** All entries. */
  public static Band full(int rows, int columns) {
    return new Band(rows, columns, rows, columns);
  }

  /** The main diagonal of a square matrix, and {@code width} more on one side. */
  public static Band oneSided(int order, int width, boolean upper) {
    return new Band(order, order, upper ? 0 : width, upper ? width : 0);
  }

  /** One triangle of a square matrix. */
  public static Band triangle(int order, boolean upper) {
    return oneSided(order, order, upper);
  }

  /** This one-sided band without its main diagonal, if that is known to hold ones. */
  public Band unitIf(boolean unit) {
    return unit ? new Band(rows, columns, isUpper() ? -1 : below, isUpper() ? above : -1) : this;
  }

  /** Whether nothing lies under the main diagonal. */
  public boolean isUpper() {
    return below <= 0 && above >= 0;
  }

  /** Whether the main diagonal is left out. */
  public boolean isUnit() {
    return below < 0 || above < 0;
  }

  /** The first stored row of a column. */
  public int first(int column) {
    return Math.min(rows, Math.max(0, column - above));
  }

  /** The row after its last. */
  public int end(int column) {
    return (int) Math.min(rows, column + 1L + below);
  }

  /** The number of entries. */
  public int size() {
    if (isFull()) {
      return rows * columns;
    }
    int size = 0;
    for (int j = 0; j < columns; j++) {
      size += end(j) - first(j);
    }
    return size;
  }

  /** The full matrix with these entries, and zeros elsewhere. It may be the same array. */
  public double[] expand(double[] entries) {
    if (isFull()) {
      return entries;
    }
    double[] matrix = new double[rows * columns];
    for (int j = 0, k = 0; j < columns; k += end(j) - first(j), j++) {
      System.arraycopy(entries, k, matrix, j * rows + first(j), end(j) - first(j));
    }
    return matrix;
  }

  /** The entries of a full matrix that lie in this band. It may be the same array. */
  public double[] select(double[] matrix) {
    if (isFull()) {
      return matrix;
    }
    double[] entries = new double[size()];
    for (int j = 0, k = 0; j < columns; k += end(j) - first(j), j++) {
      System.arraycopy(matrix, j * rows + first(j), entries, k, end(j) - first(j));
    }
    return entries;
  }

  boolean isFull() {
    return below >= Math.max(0, rows - 1) && above >= Math.max(0, columns - 1);
  }
}
