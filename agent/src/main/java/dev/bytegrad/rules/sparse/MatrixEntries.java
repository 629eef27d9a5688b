package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/** The entries of a matrix, in the order of their rows. Those in one place add up. */
final class MatrixEntries implements SquareOperator {
  private final int height;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  MatrixEntries(int height) {
    this.height = height;
  }

  /** Whether an operator is a matrix of Commons Math or Hipparchus, and no subclass of one. */
  static boolean canRead(Object operator) {
    return CommonsVectors.isExactly(
        operator, "Array2DRowRealMatrix", "BlockRealMatrix", "DiagonalMatrix", "OpenMapRealMatrix");
  }

  /** Those of such a matrix, which may be handles. */
  static MatrixEntries of(Object matrix) {
    if (CommonsVectors.isExactly(matrix, "OpenMapRealMatrix")) {
      return OpenMap.of(matrix).sortedEntries();
    }
    MatrixEntries entries = new MatrixEntries(Members.<Integer>call(matrix, "getRowDimension"));
    if (CommonsVectors.isExactly(matrix, "DiagonalMatrix")) {
      double[] diagonal = Members.get(matrix, "data");
      for (int i = 0; i < diagonal.length; i++) {
        entries.add(i, i, diagonal[i]);
      }
    } else {
      double[][] data = Members.call(matrix, "getData");
      Blocks.runPlain(() -> entries.addRows(data));
    }
    return entries;
  }

  /** Adds an entry, unless it is a passive 0. */
  void add(int row, int column, double value) {
    if (!Values.isActive(value) && value == 0) {
      return;
    }
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  @Override
  public double[] coefficients() {
    return values;
  }

  /** Each row is summed from 0 in the order of its entries, as the libraries do. */
  @Override
  public double[] times(double[] x) {
    double[] product = new double[height];
    for (int at = 0; at < count; ) {
      int row = rows[at];
      double sum = 0;
      for (; at < count && rows[at] == row; at++) {
        sum += values[at] * x[columns[at]];
      }
      product[row] = sum;
    }
    return product;
  }

  @Override
  public StoredTranspose transposed(double shift) {
    int[] starts = new int[height + 1];
    forEachPlace(shift, (row, column, value, isNew) -> starts[column + 1] += isNew ? 1 : 0);
    for (int j = 0; j < height; j++) {
      starts[j + 1] += starts[j];
    }
    int[] ends = starts.clone();
    CompressedColumns matrix =
        new CompressedColumns(height, starts, new int[starts[height]], new double[starts[height]]);
    forEachPlace(
        shift,
        (row, column, value, isNew) -> {
          ends[column] += isNew ? 1 : 0;
          matrix.rows()[ends[column] - 1] = row;
          matrix.values()[ends[column] - 1] += value;
        });
    return new StoredTranspose(matrix);
  }

  private void addRows(double[][] data) {
    for (int i = 0; i < data.length; i++) {
      for (int j = 0; j < data[i].length; j++) {
        add(i, j, data[i][j]);
      }
    }
  }

  /** Visits the real entries of the shifted matrix, whose diagonal is all there. */
  private void forEachPlace(double shift, PlaceVisitor visitor) {
    int[] lastRows = new int[height];
    Arrays.fill(lastRows, -1);
    for (int row = 0, at = 0; row < height; row++) {
      visitor.visit(row, row, -shift, true);
      lastRows[row] = row;
      for (; at < count && rows[at] == row; at++) {
        visitor.visit(row, columns[at], Values.real(values[at]), lastRows[columns[at]] != row);
        lastRows[columns[at]] = row;
      }
    }
  }

  private interface PlaceVisitor {
    void visit(int row, int column, double value, boolean isNew);
  }
}
