package dev.bytegrad.internal.sweep.matrix;

/** Receives a matrix entry by entry. Entries for the same place add up. */
@FunctionalInterface
public interface EntrySink {
  void add(int row, int column, double value);
}
