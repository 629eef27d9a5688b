package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.inputs.HiddenValues;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An {@code OpenMapRealMatrix} or {@code OpenMapRealVector}. These store no zeros, so the active
 * ones are remembered beside them, by the keys of their tables.
 */
final class OpenMap {
  /** A vector with a larger tolerance means to cut entries off, and their derivatives with them. */
  static final double MOST_ROUNDING = 1e-10;

  /** Each zero is in an array, which a recording restores when it closes. */
  private static final Attachments<Map<Integer, double[]>> ZEROS = new Attachments<>();

  private static final byte FULL = 1;

  private final Object container;
  private final Object table;

  private OpenMap(Object container) {
    this.container = container;
    table = Members.get(container, "entries");
  }

  static OpenMap of(Object container) {
    return new OpenMap(container);
  }

  /** Whether any object may have had an active zero. It is quick, and all that most calls need. */
  static boolean mayHaveZeros(@Nullable Object container) {
    return container != null && ZEROS.get(container) != null;
  }

  /** The active zeros of any object, by their keys. */
  static Map<Integer, Double> zerosOf(@Nullable Object container) {
    Map<Integer, double[]> cells = container == null ? null : ZEROS.get(container);
    Map<Integer, Double> zeros = new TreeMap<>();
    if (cells != null) {
      cells.forEach((key, cell) -> zeros.put(key, cell[0]));
      zeros.values().removeIf(zero -> !Values.isActive(zero));
    }
    return zeros;
  }

  /** The key of the entry that a call's first arguments name. */
  int keyOf(Call call) {
    int first = call.<Integer>argument(0);
    boolean hasColumn = call.count() > 1 && call.typeOf(1) == int.class;
    return hasColumn ? first * columns() + call.<Integer>argument(1) : first;
  }

  int columns() {
    return Members.<Integer>get(container, "columns");
  }

  /** An entry, with its derivatives even if it is 0. */
  double get(int key) {
    Map<Integer, double[]> cells = ZEROS.get(container);
    double[] cell = cells == null ? null : cells.get(key);
    return cell != null ? cell[0] : Members.<Double>call(table, "get", key);
  }

  boolean hasZero(int key) {
    Map<Integer, double[]> cells = ZEROS.get(container);
    return cells != null && cells.containsKey(key);
  }

  /** Gives an entry the derivatives of a value. What the table holds stays as it is. */
  void adopt(int key, double value) {
    forgetZero(key);
    if (Members.<Boolean>call(table, "containsKey", key)) {
      double stored = Members.<Double>call(table, "get", key);
      Members.invoke(table, "put", key, Values.adopt(stored, value));
    } else {
      keepZero(key, value);
    }
  }

  /** Remembers a value that the table has left out, if it is active. */
  void keepZero(int key, double value) {
    double zero = Values.isActive(value) ? Values.adopt(0, value) : 0;
    if (!Values.isActive(zero)) {
      return;
    }
    Map<Integer, double[]> cells = ZEROS.get(container);
    if (cells == null) {
      cells = new HashMap<>();
      ZEROS.put(container, cells, zero);
      HiddenValues.put(container, () -> warnOfZeros(container), zero);
    }
    cells.put(key, new double[] {zero});
  }

  void forgetZero(int key) {
    Map<Integer, double[]> cells = ZEROS.get(container);
    if (cells != null) {
      cells.remove(key);
    }
  }

  /** For code that is about to read the table alone. */
  static void warnOfZeros(@Nullable Object container) {
    for (double zero : zerosOf(container).values()) {
      Hazard.of(zero).warn(Concerns.DROPPED_ZERO);
      return;
    }
  }

  /** Those of a matrix, with its active zeros. */
  MatrixEntries sortedEntries() {
    int[] keys = Members.get(table, "keys");
    byte[] states = Members.get(table, "states");
    double[] values = Members.get(table, "values");
    Map<Integer, Double> zeros = zerosOf(container);
    // Each has its key in the upper half, and its slot or else -1 in the lower.
    long[] places =
        LongStream.concat(
                IntStream.range(0, keys.length)
                    .filter(slot -> states[slot] == FULL)
                    .mapToLong(slot -> (long) keys[slot] << 32 | slot),
                zeros.keySet().stream().mapToLong(key -> (long) key << 32 | 0xFFFF_FFFFL))
            .sorted()
            .toArray();
    MatrixEntries entries = new MatrixEntries(Members.<Integer>get(container, "rows"));
    int columns = columns();
    for (long place : places) {
      int key = (int) (place >>> 32);
      entries.add(key / columns, key % columns, (int) place < 0 ? get(key) : values[(int) place]);
    }
    return entries;
  }
}
