package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Values;

/** Linear algebra as single operations on handles. Only a passive zero is ever skipped. */
final class Scalarwise {
  /** A replay stops where old pivots would magnify its rounding errors more than this. */
  static final double MOST_GROWTH = 1e3;

  private Scalarwise() {}

  static boolean isPassiveZero(double value) {
    return !Values.isActive(value) && value == 0;
  }

  /** {@code sum + a·b}. */
  static double plusTimes(double sum, double a, double b) {
    if (isPassiveZero(a) || isPassiveZero(b)) {
      return sum;
    }
    return isPassiveZero(sum) ? a * b : sum + a * b;
  }

  /** {@code sum − a·b}. */
  static double minusTimes(double sum, double a, double b) {
    return isPassiveZero(a) || isPassiveZero(b) ? sum : sum - a * b;
  }

  static Dense product(Dense a, Dense b) {
    Dense c = Dense.zeros(a.rows, b.columns);
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        c.set(i, j, dot(a, i, b, j));
      }
    }
    return c;
  }

  /** One entry of a product. */
  static double dot(Dense a, int row, Dense b, int column) {
    double sum = 0;
    for (int k = 0; k < a.columns; k++) {
      sum = plusTimes(sum, a.get(row, k), b.get(k, column));
    }
    return sum;
  }

  /** {@code a + scale·b}. */
  static Dense sum(Dense a, double scale, Dense b) {
    Dense c = Dense.zeros(a.rows, a.columns);
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        c.set(i, j, plusTimes(a.get(i, j), scale, b.get(i, j)));
      }
    }
    return c;
  }

  static Dense scaled(double scale, Dense a) {
    Dense c = Dense.zeros(a.rows, a.columns);
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        c.set(i, j, plusTimes(0, scale, a.get(i, j)));
      }
    }
    return c;
  }

  static Dense substitute(Dense t, Triangle shape, Dense b) {
    int n = t.rows;
    Dense x = b.copy();
    for (int step = 0; step < n; step++) {
      int i = shape.isLower() ? step : n - 1 - step;
      for (int j = 0; j < x.columns; j++) {
        double rest = x.get(i, j);
        for (int done = 0; done < step; done++) {
          int k = shape.isLower() ? done : n - 1 - done;
          rest = minusTimes(rest, t.get(i, k), x.get(k, j));
        }
        x.set(i, j, shape.isUnit() || isPassiveZero(rest) ? rest : rest / t.get(i, i));
      }
    }
    return x;
  }

  /** One step of elimination, in place. A replay stops if a multiplier passes the bound. */
  static void eliminate(Dense a, int k, double bound) {
    for (int i = k + 1; i < a.rows; i++) {
      if (!isPassiveZero(a.get(i, k))) {
        double multiplier = a.get(i, k) / a.get(k, k);
        guardSize(multiplier, bound);
        a.set(i, k, multiplier);
        for (int j = k + 1; j < a.columns; j++) {
          a.set(i, j, minusTimes(a.get(i, j), multiplier, a.get(k, j)));
        }
      }
    }
  }

  /** Has a replay stop unless a value's size stays within a bound, or else within what it is. */
  static void guardSize(double value, double bound) {
    double limit = Math.max(bound, Math.abs(Values.real(value)));
    if (Values.isActive(value) && !Double.isNaN(limit)) {
      Values.guardAtMost(value, limit);
      Values.guardAtMost(-limit, value);
    }
  }
}
