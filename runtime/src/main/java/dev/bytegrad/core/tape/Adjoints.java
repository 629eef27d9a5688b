package dev.bytegrad.core.tape;

import dev.bytegrad.core.handle.Handles;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The adjoints of one sweep, by their places from the recording's first index. The place 0 takes
 * what is passive. A sweep over a part of the tape also lists the places that it has touched.
 */
final class Adjoints {
  double[] values = {};
  int firstIndex;
  private int @Nullable [] touched;
  private int count;
  private @Nullable Adjoints scratch;

  /** Begins a sweep. One object serves for all, since a warm gradient allocates nothing. */
  void use(double[] array, int first) {
    // Storing a reference costs a fence under G1, which shows in the smallest gradients.
    if (values != array) {
      values = array;
    }
    firstIndex = first;
  }

  /** Lets go of the scratch adjoints. */
  void release() {
    if (scratch != null) {
      scratch = null;
    }
  }

  /**
   * Whether none of a range is 0 or NaN. One test serves for four, unless their product fails it.
   */
  static boolean areOrdinary(double[] values, int from, int to) {
    int i = from;
    while (i + 4 <= to
        && Math.abs(values[i] * values[i + 1] * (values[i + 2] * values[i + 3])) > 0) {
      i += 4;
    }
    while (i < to && Math.abs(values[i]) > 0) {
      i++;
    }
    return i == to;
  }

  static boolean anyNaN(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Handles.isNaN(values[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Zeros for a sweep over a part of the tape. They must be {@linkplain #drainInto drained} again.
   */
  Adjoints scratch() {
    if (scratch == null) {
      scratch = new Adjoints();
      scratch.use(new double[values.length], firstIndex);
      scratch.touched = new int[64];
    }
    return scratch;
  }

  boolean listsPlaces() {
    return touched != null;
  }

  boolean anyIn(int first, int length) {
    for (int i = first; i < first + length; i++) {
      if (values[i] != 0) {
        return true;
      }
    }
    return false;
  }

  void add(int place, double share) {
    int[] places = touched;
    if (places != null && values[place] == 0) {
      touched = places = count < places.length ? places : Arrays.copyOf(places, 2 * count);
      places[count++] = place;
    }
    values[place] += share;
  }

  void add(int[] places, double[] shares) {
    for (int i = 0; i < places.length; i++) {
      add(places[i], shares[i]);
    }
  }

  /** Adds to consecutive places. */
  void addFrom(int first, double[] shares, int length) {
    if (listsPlaces()) {
      for (int i = 0; i < length; i++) {
        add(first + i, shares[i]);
      }
    } else {
      double[] sums = values;
      for (int i = 0; i < length; i++) {
        sums[first + i] += shares[i];
      }
    }
  }

  /** Adds a multiple of scratch adjoints to others, and leaves zeros. */
  void drainInto(Adjoints other, double factor) {
    int[] places = Objects.requireNonNull(touched);
    for (int i = 0; i < count; i++) {
      int place = places[i];
      if (factor != 0 && values[place] != 0) {
        other.add(place, factor * values[place]);
      }
      values[place] = 0;
    }
    count = 0;
  }
}
