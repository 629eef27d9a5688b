package dev.bytegrad.rules.dense.math;

/** The innermost loops of the kernels, on rows that are arrays of their own. */
final class RowLoops {
  private final double[] factors;
  private final int[] places;

  /** For combinations of at most so many rows. */
  RowLoops(int depth) {
    factors = new double[depth];
    places = new int[depth];
  }

  static void load(Dense source, double[][] rows) {
    for (int i = 0; i < source.rows; i++) {
      Dense.of(1, source.columns, rows[i]).move(source.row(i));
    }
  }

  static double[][] rowsOf(Dense source) {
    double[][] rows = new double[source.rows][source.columns];
    load(source, rows);
    return rows;
  }

  static void store(double[][] rows, Dense target) {
    for (int i = 0; i < target.rows; i++) {
      target.row(i).move(Dense.of(1, target.columns, rows[i]));
    }
  }

  /**
   * Adds {@code scale·a[row][k]·rows[k]} for a range of {@code k}, and tells whether any factor was
   * not 0.
   */
  boolean addCombination(
      double[] sum, double scale, Dense a, int row, int from, int to, double[][] rows) {
    int count = 0;
    for (int k = from; k < to; k++) {
      double factor = a.get(row, k);
      if (factor != 0) {
        factors[count] = scale * factor;
        places[count++] = k;
      }
    }
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(sum, k, rows);
    }
    for (; k < count; k++) {
      addOne(sum, factors[k], rows[places[k]], 0);
    }
    return count > 0;
  }

  /** Adds a multiple of a row, from an index on. */
  static void addOne(double[] sum, double factor, double[] row, int from) {
    for (int j = from; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  /** The scalar product from an index on. Two sums hide half the latency of adding. */
  static double dot(double[] a, double[] b, int from) {
    double even = 0;
    double odd = 0;
    int j = from;
    for (; j + 1 < a.length; j += 2) {
      even += a[j] * b[j];
      odd += a[j + 1] * b[j + 1];
    }
    return even + odd + (j < a.length ? a[j] * b[j] : 0);
  }

  private void addFour(double[] sum, int k, double[][] rows) {
    double p = factors[k];
    double q = factors[k + 1];
    double r = factors[k + 2];
    double s = factors[k + 3];
    double[] first = rows[places[k]];
    double[] second = rows[places[k + 1]];
    double[] third = rows[places[k + 2]];
    double[] fourth = rows[places[k + 3]];
    for (int j = 0; j < sum.length; j++) {
      sum[j] += p * first[j] + q * second[j] + r * third[j] + s * fourth[j];
    }
  }
}
