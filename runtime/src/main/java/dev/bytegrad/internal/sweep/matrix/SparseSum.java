package dev.bytegrad.internal.sweep.matrix;

import dev.bytegrad.internal.refusal.Refusals;
import java.util.Locale;

/** Adds up the entries of a sparse matrix, in memory that follows the number of distinct ones. */
public final class SparseSum implements EntrySink {
  /** An entry takes about this many bytes while the list is sorted. */
  private static final int ENTRY_BYTES = 80;

  private static final int MAX_ENTRIES = (int) Math.min(DenseMatrices.HEAP / ENTRY_BYTES, 1 << 29);

  private final int rows;
  private final int columns;
  private Triplets entries;

  /** Where each row's last entry was put. The next is often for the same place. */
  private final int[] latest;

  /** The length at which the list is next merged. */
  private long limit;

  public SparseSum(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    latest = new int[rows];
    limit = Math.min(4L * rows + 4L * columns + (1 << 18), MAX_ENTRIES);
    entries = new Triplets((int) Math.min(2L * rows + 2L * columns, limit));
  }

  @Override
  public void add(int row, int column, double value) {
    if (entries.addTo(latest[row], row, column, value)) {
      return;
    }
    if (entries.size() >= limit) {
      merge();
    }
    latest[row] = entries.size();
    entries.add(row, column, value);
  }

  /** The sum so far. */
  public CompressedRows matrix() {
    return CompressedRows.of(rows, columns, entries);
  }

  private void merge() {
    CompressedRows distinct = matrix();
    int size = distinct.values().length;
    if (size > MAX_ENTRIES - MAX_ENTRIES / 4) {
      throw Refusals.of(
          String.format(
              Locale.ROOT,
              "This sparse %,d by %,d matrix has at least %,d nonzeros, too many for a heap of %,d"
                  + " MB. Use hessianTimes, jacobianTimes or transposeTimes, or raise -Xmx.",
              rows,
              columns,
              size,
              DenseMatrices.HEAP >> 20));
    }
    limit = Math.min(Math.max(limit, 4L * size), MAX_ENTRIES);
    entries = new Triplets(2 * size);
    distinct.forEach(entries);
  }
}
