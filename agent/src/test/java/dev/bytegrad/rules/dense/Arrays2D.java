package dev.bytegrad.rules.dense;

import java.util.Random;

/** Matrix arithmetic in plain loops, which no rule touches. */
final class Arrays2D {
  private Arrays2D() {}

  interface Entry {
    double at(int row, int column);
  }

  static double[][] filled(int rows, int columns, Entry entry) {
    double[][] a = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        a[i][j] = entry.at(i, j);
      }
    }
    return a;
  }

  /** Entries without a pattern, between -1 and 1. */
  static double[][] generic(int rows, int columns, int seed) {
    Random random = new Random(seed * 7919L);
    return filled(rows, columns, (i, j) -> 2 * random.nextDouble() - 1);
  }

  static double[][] symmetric(double[][] a) {
    return filled(a.length, a.length, (i, j) -> a[Math.min(i, j)][Math.max(i, j)]);
  }

  static double[][] positive(int order) {
    double[][] a = generic(order, order + 3, 5);
    return symmetric(minus(times(a, transpose(a)), scaled(-1, identity(order))));
  }

  static double[][] identity(int order) {
    return filled(order, order, (i, j) -> i == j ? 1 : 0);
  }

  static double[][] diagonal(double... entries) {
    return filled(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
  }

  static double[][] column(double... entries) {
    return transpose(new double[][] {entries});
  }

  /** A symmetric matrix with these eigenvalues, and no zeros. */
  static double[][] turned(double... eigenvalues) {
    double[][] v = generic(eigenvalues.length, 1, 3);
    double[][] projection = scaled(2 / times(transpose(v), v)[0][0], times(v, transpose(v)));
    double[][] reflection = minus(identity(v.length), projection);
    return symmetric(times(reflection, diagonal(eigenvalues), reflection));
  }

  static double[][] transpose(double[][] a) {
    return filled(a[0].length, a.length, (i, j) -> a[j][i]);
  }

  static double[][] scaled(double scale, double[][] a) {
    return filled(a.length, a[0].length, (i, j) -> scale * a[i][j]);
  }

  static double[][] minus(double[][] a, double[][] b) {
    return filled(a.length, a[0].length, (i, j) -> a[i][j] - b[i][j]);
  }

  static double[][] times(double[][] a, double[][]... factors) {
    double[][] product = a;
    for (double[][] b : factors) {
      double[][] left = product;
      product = filled(left.length, b[0].length, (i, j) -> dot(left[i], b, j));
    }
    return product;
  }

  /** A sum of all the entries, with weights that have no pattern. */
  static double weighted(double[][]... matrices) {
    Random random = new Random(1);
    double sum = 0;
    for (double[][] matrix : matrices) {
      for (double[] row : matrix) {
        for (double entry : row) {
          sum += (random.nextDouble() - 0.5) * entry;
        }
      }
    }
    return sum;
  }

  private static double dot(double[] row, double[][] b, int column) {
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * b[k][column];
    }
    return sum;
  }
}
