package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/** Tells which eigenvalues or singular values cannot be told from each other, or from 0. */
final class Spacing {
  /** What a decomposition's rounding leaves of a gap of 0, beside the largest value. */
  private static final double NOISE = 1e-13;

  /** Beside the values themselves. Dividing by a smaller gap would leave under seven digits. */
  private static final double CLOSE = 1e-9;

  private final double[] values;
  private final double noise;

  Spacing(double[] values) {
    this.values = values.clone();
    noise = NOISE * largest(values);
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Whether two values count as one. Each is tied with itself. */
  boolean areTied(int i, int j) {
    double size = Math.max(Math.abs(values[i]), Math.abs(values[j]));
    return Math.abs(values[i] - values[j]) <= noise + CLOSE * size;
  }

  boolean isZero(int i) {
    return Math.abs(values[i]) <= noise;
  }

  boolean isRepeated(int i) {
    boolean found = false;
    for (int j = 0; j < values.length && !found; j++) {
      found = j != i && areTied(i, j);
    }
    return found;
  }

  boolean hasTies() {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    Spacing neighbours = new Spacing(sorted);
    boolean found = false;
    for (int i = 1; i < sorted.length; i++) {
      found |= neighbours.areTied(i - 1, i);
    }
    return found;
  }

  boolean hasZero() {
    boolean found = false;
    for (int i = 0; i < values.length; i++) {
      found |= isZero(i);
    }
    return found;
  }

  /** Has a replay stop unless the moved values keep their order. */
  void guardOrder(double[] moved) {
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        if (values[i] < values[j] && !areTied(i, j)) {
          Values.isAtMost(moved[i], moved[j]);
        }
      }
    }
  }
}
