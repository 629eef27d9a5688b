package dev.bytegrad.core.linear;

/**
 * A square sparse matrix whose columns lie one after another. The arrays may have room to spare.
 */
@SuppressWarnings("ArrayRecordComponent")
public record CompressedColumns(int size, int[] starts, int[] rows, double[] values) {
  /** What the arrays take. */
  public long bytes() {
    return 4L * (starts.length + rows.length) + 8L * values.length;
  }
}
