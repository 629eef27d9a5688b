package dev.bytegrad.internal.sweep.matrix;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/** A sparse matrix whose rows lie one after another, each with its columns ascending. */
@SuppressWarnings("ArrayRecordComponent") // The public type makes the copies.
public record CompressedRows(int columns, int[] starts, int[] indices, double[] values) {
  private static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

  /** What sorting takes for an entry: its rank, its sorted place and its merged one. */
  static final int SORTING_BYTES = Integer.BYTES + 2 * ENTRY_BYTES;

  /** Sorts a list of entries in linear time, and adds up those for the same place. */
  static CompressedRows of(int rows, int columns, Triplets entries, SweepMemory memory) {
    long peak = (long) SORTING_BYTES * entries.size() + Integer.BYTES * (2L * rows + columns + 3);
    memory.take(peak);
    CompressedRows matrix = sorted(rows, columns, entries).merged();
    memory.giveBack(peak - matrix.bytes());
    return matrix;
  }

  private static CompressedRows sorted(int rows, int columns, Triplets entries) {
    int[] next = new int[columns + 1];
    int[] starts = new int[rows + 1];
    for (int entry = 0; entry < entries.size(); entry++) {
      next[entries.column(entry) + 1]++;
      starts[entries.row(entry) + 1]++;
    }
    accumulate(next);
    accumulate(starts);
    int[] byColumn = new int[entries.size()];
    for (int entry = 0; entry < byColumn.length; entry++) {
      byColumn[next[entries.column(entry)]++] = entry;
    }
    CompressedRows sorted = withRoom(columns, starts);
    EntrySink filler = sorted.filler();
    for (int entry : byColumn) {
      filler.add(entries.row(entry), entries.column(entry), entries.value(entry));
    }
    return sorted;
  }

  public int rows() {
    return starts.length - 1;
  }

  /** What the arrays take. */
  public long bytes() {
    return (long) Integer.BYTES * starts.length + (long) ENTRY_BYTES * values.length;
  }

  /** Gives every entry, row by row. */
  public void forEach(EntrySink entries) {
    for (int row = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        entries.add(row, indices[entry], values[entry]);
      }
    }
  }

  /** The entries on and below the diagonal. */
  public CompressedRows lowerTriangle() {
    int[] counts = new int[starts.length];
    forEach((row, column, value) -> counts[row + 1] += column <= row ? 1 : 0);
    CompressedRows lower = withRoom(columns, accumulate(counts));
    for (int row = 0; row < rows(); row++) {
      int length = counts[row + 1] - counts[row];
      System.arraycopy(indices, starts[row], lower.indices, counts[row], length);
      System.arraycopy(values, starts[row], lower.values, counts[row], length);
    }
    return lower;
  }

  /** The symmetric matrix of which this is the lower triangle. */
  public CompressedRows mirrored(SweepMemory memory) {
    memory.takeArrays(starts.length, 2 * Integer.BYTES);
    memory.takeArrays(2L * values.length, ENTRY_BYTES);
    int[] counts = new int[starts.length];
    forEach(withMirrorImages((row, column, value) -> counts[row + 1]++));
    CompressedRows whole = withRoom(columns, accumulate(counts));
    forEach(withMirrorImages(whole.filler()));
    return whole;
  }

  private static EntrySink withMirrorImages(EntrySink entries) {
    return (row, column, value) -> {
      entries.add(row, column, value);
      if (row != column) {
        entries.add(/* row= */ column, /* column= */ row, value);
      }
    };
  }

  private static CompressedRows withRoom(int columns, int[] starts) {
    int size = starts[starts.length - 1];
    return new CompressedRows(columns, starts, new int[size], new double[size]);
  }

  /** Puts each entry that it is given in the next free place of its row. */
  private EntrySink filler() {
    int[] next = starts.clone();
    return (row, column, value) -> {
      indices[next[row]] = column;
      values[next[row]++] = value;
    };
  }

  /** Adds up neighbours in the same column, at the cost of this matrix's arrays. */
  private CompressedRows merged() {
    int kept = 0;
    int entry = 0;
    for (int row = 0; row < rows(); row++) {
      for (int first = kept; entry < starts[row + 1]; entry++) {
        if (kept > first && indices[kept - 1] == indices[entry]) {
          values[kept - 1] += values[entry];
        } else {
          indices[kept] = indices[entry];
          values[kept++] = values[entry];
        }
      }
      starts[row + 1] = kept;
    }
    return kept == entry
        ? this
        : new CompressedRows(
            columns, starts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  private static int[] accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
    return counts;
  }
}
