package dev.bytegrad.agent.linear;

import dev.bytegrad.core.linear.CompressedColumns;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each row with a column in which it has an entry, and a large one where that is easy.
 * Equations may come in any order, and an ordering for sparse factors needs them on the diagonal.
 */
final class Transversal {
  private static final int NONE = -1;

  private final CompressedColumns matrix;
  private final int[] columnOfRow;
  private final int[] rowOfColumn;

  /** For each row the search that last reached it, and the column that it came from. */
  private final int[] searches;

  private final int[] reachedFrom;
  private final int[] queue;

  private Transversal(CompressedColumns matrix) {
    this.matrix = matrix;
    columnOfRow = filled();
    rowOfColumn = filled();
    searches = filled();
    reachedFrom = filled();
    queue = filled();
  }

  /** Null if there is no such pairing, so that the matrix is singular whatever its values. */
  static int @Nullable [] columnOfEachRow(CompressedColumns matrix) {
    Transversal pairs = new Transversal(matrix);
    for (int column = 0; column < matrix.size(); column++) {
      pairs.takeLargest(column);
    }
    for (int column = 0; column < matrix.size(); column++) {
      if (pairs.rowOfColumn[column] == NONE && !pairs.augment(column)) {
        return null;
      }
    }
    return pairs.columnOfRow;
  }

  private int[] filled() {
    int[] array = new int[matrix.size()];
    Arrays.fill(array, NONE);
    return array;
  }

  /**
   * Takes a column's largest entry in a free row. The diagonal is preferred unless it is far
   * smaller.
   */
  private void takeLargest(int column) {
    int best = NONE;
    double largest = 0;
    for (int at = matrix.starts()[column]; at < matrix.starts()[column + 1]; at++) {
      int row = matrix.rows()[at];
      double size = Math.abs(matrix.values()[at]) * (row == column ? 4 : 1);
      if (columnOfRow[row] == NONE && size > largest) {
        best = row;
        largest = size;
      }
    }
    if (best != NONE) {
      columnOfRow[best] = column;
      rowOfColumn[column] = best;
    }
  }

  /** Searches breadth first for a free row, through rows whose columns could move on to others. */
  private boolean augment(int start) {
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      int column = queue[head];
      for (int at = matrix.starts()[column]; at < matrix.starts()[column + 1]; at++) {
        int row = matrix.rows()[at];
        if (searches[row] != start && matrix.values()[at] != 0) {
          searches[row] = start;
          reachedFrom[row] = column;
          if (columnOfRow[row] == NONE) {
            shiftPairs(row);
            return true;
          }
          queue[tail++] = columnOfRow[row];
        }
      }
    }
    return false;
  }

  private void shiftPairs(int free) {
    for (int row = free; row != NONE; ) {
      int column = reachedFrom[row];
      int freed = rowOfColumn[column];
      columnOfRow[row] = column;
      rowOfColumn[column] = row;
      row = freed;
    }
  }
}
