package dev.bytegrad.internal.sweep.matrix;

import java.util.Arrays;

/** A list of matrix entries in the order that they came. */
public final class Triplets implements EntrySink {
  private int[] rows;
  private int[] columns;
  private double[] values;
  private int size;

  public Triplets(int expectedSize) {
    int capacity = Math.max(expectedSize, 16);
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[capacity];
  }

  @Override
  public void add(int row, int column, double value) {
    if (size == rows.length) {
      grow();
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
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

  private void grow() {
    int capacity = Math.multiplyExact(size, 2);
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    values = Arrays.copyOf(values, capacity);
  }
}
