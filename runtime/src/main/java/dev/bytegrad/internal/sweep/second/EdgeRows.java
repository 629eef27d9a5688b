package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sparse matrix that is filled in any order and consumed row by row.
 *
 * <p>Entries are appended, and those of the same column are merged only when a row is full or
 * taken. That needs no hashing, and a row stays within a constant factor of its distinct entries.
 */
final class EdgeRows {
  private static final int FIRST_CAPACITY = 8;
  private static final int NONE = 0;
  private static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

  /** A new row with its arrays, and its share of the list of rows. */
  private static final int ROW_BYTES =
      3 * SweepMemory.HEADER_BYTES + 2 * SweepMemory.REFERENCE_BYTES + FIRST_CAPACITY * ENTRY_BYTES;

  /** One row's entries, in no order. */
  static final class EdgeRow {
    int[] columns = new int[FIRST_CAPACITY];
    double[] weights = new double[FIRST_CAPACITY];
    int size;
    private final int number;
    private int nextSpare;

    private EdgeRow(int number) {
      this.number = number;
    }
  }

  /** The number of each index's row. References here would keep the collector's barriers busy. */
  private final int[] numbers;

  private EdgeRow[] rows = new EdgeRow[FIRST_CAPACITY];
  private int lastNumber = NONE;
  private int spare = NONE;

  /**
   * Where each column last stood in a merged row. An entry may be stale, so it is checked against
   * the row.
   */
  private final int[] positions;

  private final SweepMemory memory;

  EdgeRows(int size, SweepMemory memory) {
    this.memory = memory;
    memory.takeArrays(size, 2 * Integer.BYTES);
    numbers = new int[size];
    positions = new int[size];
  }

  void add(int index, int column, double weight) {
    if (numbers[index] == NONE) {
      numbers[index] = emptyRow();
    }
    EdgeRow row = rows[numbers[index]];
    if (row.size == row.columns.length) {
      makeRoom(row);
    }
    row.columns[row.size] = column;
    row.weights[row.size++] = weight;
  }

  /** Removes a row and returns it with distinct columns, or null if it is empty. */
  @Nullable EdgeRow take(int index) {
    if (numbers[index] == NONE) {
      return null;
    }
    EdgeRow row = rows[numbers[index]];
    numbers[index] = NONE;
    if (row.size > 1) {
      merge(row);
    }
    return row;
  }

  /** Hands back a row that was taken, for its arrays to be used again. */
  void recycle(EdgeRow row) {
    row.size = 0;
    row.nextSpare = spare;
    spare = row.number;
  }

  private int emptyRow() {
    int number = spare;
    if (number == NONE) {
      return newRow();
    }
    spare = rows[number].nextSpare;
    return number;
  }

  private int newRow() {
    memory.take(ROW_BYTES);
    if (++lastNumber == rows.length) {
      rows = Arrays.copyOf(rows, 2 * lastNumber);
    }
    rows[lastNumber] = new EdgeRow(lastNumber);
    return lastNumber;
  }

  private void makeRoom(EdgeRow row) {
    merge(row);
    int length = row.columns.length;
    if (row.size > length / 2) {
      memory.takeArrays(2L * length, ENTRY_BYTES);
      row.columns = Arrays.copyOf(row.columns, 2 * length);
      row.weights = Arrays.copyOf(row.weights, 2 * length);
      memory.giveBack((long) ENTRY_BYTES * length);
    }
  }

  private void merge(EdgeRow row) {
    int[] columns = row.columns;
    double[] weights = row.weights;
    int kept = 0;
    for (int entry = 0; entry < row.size; entry++) {
      int column = columns[entry];
      int position = positions[column];
      if (position < kept && columns[position] == column) {
        weights[position] += weights[entry];
      } else {
        positions[column] = kept;
        columns[kept] = column;
        weights[kept++] = weights[entry];
      }
    }
    row.size = kept;
  }
}
