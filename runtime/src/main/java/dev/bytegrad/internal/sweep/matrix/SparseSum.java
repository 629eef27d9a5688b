package dev.bytegrad.internal.sweep.matrix;

import dev.bytegrad.internal.sweep.memory.SweepMemory;

/** Adds up the entries of a sparse matrix, in memory that follows the number of distinct ones. */
public final class SparseSum implements EntrySink {
  /** An entry takes this many bytes while the list is sorted. */
  private static final int PEAK_BYTES = Triplets.BYTES + CompressedRows.SORTING_BYTES;

  private static final int LEAST_CAPACITY = 16;

  private final int rows;
  private final int columns;
  private final SweepMemory memory;
  private final Triplets entries = new Triplets();

  /** Where each row's last entry was put. The next is often for the same place. */
  private final int[] latest;

  /** The length from which a full list is merged before it grows. */
  private long mergeFrom;

  /** An empty sum, whose list takes from {@code memory}. */
  public SparseSum(int rows, int columns, SweepMemory memory) {
    this.rows = rows;
    this.columns = columns;
    this.memory = memory;
    memory.takeArrays(rows, Integer.BYTES);
    latest = new int[rows];
    mergeFrom = 4L * rows + 4L * columns + (1 << 17);
    // Most of the room is left to the sweep, which has yet to say what it needs.
    long expected = Math.min(2L * rows + 2L * columns, affordable() / 4);
    entries.reserve(Math.max(expected, LEAST_CAPACITY), memory);
  }

  @Override
  public void add(int row, int column, double value) {
    if (entries.addTo(latest[row], row, column, value)) {
      return;
    }
    if (entries.size() == entries.capacity()) {
      makeRoom();
    }
    latest[row] = entries.size();
    entries.add(row, column, value);
  }

  /** The sum so far, whose room is taken from {@code owner}. */
  public CompressedRows matrix(SweepMemory owner) {
    return CompressedRows.of(rows, columns, entries, owner);
  }

  private void makeRoom() {
    if (entries.size() >= Math.min(mergeFrom, affordable())) {
      merge();
    }
    long size = entries.size();
    // With less than a quarter free, the list would be merged again and again.
    entries.reserve(Math.max(size + size / 4 + 1, Math.min(2 * size, affordable())), memory);
  }

  /** The longest list that could still be sorted. */
  private long affordable() {
    return (memory.room() + (long) Triplets.BYTES * entries.capacity()) / PEAK_BYTES;
  }

  private void merge() {
    try (SweepMemory part = memory.part()) {
      CompressedRows distinct = matrix(part);
      entries.clear();
      distinct.forEach(entries);
    }
    mergeFrom = Math.max(mergeFrom, 4L * entries.size());
  }
}
