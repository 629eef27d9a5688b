package dev.bytegrad.internal.sweep.matrix;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * A list of matrix entries in the order that they came. Its user must {@link #reserve} their room.
 */
public final class Triplets implements EntrySink {
  /** What an entry takes. */
  public static final int BYTES = 2 * Integer.BYTES + Double.BYTES;

  private int[] rows = {};
  private int[] columns = {};
  private double[] values = {};
  private int size;

  /** Makes room for so many entries in all. Each call must be given the same memory. */
  public void reserve(long capacity, SweepMemory memory) {
    int old = capacity();
    if (capacity > old) {
      memory.takeArrays(capacity, BYTES);
      rows = Arrays.copyOf(rows, (int) capacity);
      columns = Arrays.copyOf(columns, (int) capacity);
      values = Arrays.copyOf(values, (int) capacity);
      memory.giveBack((long) BYTES * old);
    }
  }

  @Override
  public void add(int row, int column, double value) {
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  /** Gives every entry. */
  public void forEach(EntrySink entries) {
    for (int entry = 0; entry < size; entry++) {
      entries.add(rows[entry], columns[entry], values[entry]);
    }
  }

  /** Adds to an entry if it is there and has this place, and says whether it did. */
  boolean addTo(int entry, int row, int column, double value) {
    if (entry >= size || rows[entry] != row || columns[entry] != column) {
      return false;
    }
    values[entry] += value;
    return true;
  }

  public int size() {
    return size;
  }

  public int row(int entry) {
    return rows[entry];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  int capacity() {
    return rows.length;
  }

  void clear() {
    size = 0;
  }
}
