package dev.bytegrad.rules.netlib.blas;

import dev.bytegrad.internal.rules.kit.Values;

/**
 * Level 1 with no special cases. A vector whose stride is 0 has one entry, which each of the {@code
 * n} steps uses.
 */
final class VectorFormulas {
  private VectorFormulas() {}

  static double dot(int n, double[] x, double[] y) {
    int xStep = step(x);
    int yStep = step(y);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i * xStep] * y[i * yStep];
    }
    return sum;
  }

  static double absoluteSum(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** The Euclidean norm. Any scale gives the same, and one near {@code size} avoids overflow. */
  static double norm(double[] x, double size) {
    double scale = size > 0 && Double.isFinite(size) ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    double sum = 0;
    for (double entry : x) {
      double scaled = entry / scale;
      sum += scaled * scaled;
    }
    return scale * Math.sqrt(sum);
  }

  /** Makes the comparisons that chose an entry, so that ties warn and a replay checks them. */
  @SuppressWarnings("UnusedVariable")
  static void decideLargest(double[] x, int chosen) {
    double largest = Math.abs(x[chosen]);
    for (int i = 0; i < x.length; i++) {
      boolean unused = i != chosen && Math.abs(x[i]) > largest;
    }
  }

  static double[] plusMultiple(int n, double[] y, double alpha, double[] x) {
    int xStep = step(x);
    int yStep = step(y);
    double[] sum = y.clone();
    for (int i = 0; i < n; i++) {
      sum[i * yStep] += alpha * x[i * xStep];
    }
    return sum;
  }

  /** Both vectors after x was copied to y, or swapped with it. */
  static double[][] moved(int n, double[] x, double[] y, boolean swaps) {
    double[] first = x.clone();
    double[] second = y.clone();
    for (int i = 0; i < n; i++) {
      double old = second[i * step(y)];
      second[i * step(y)] = first[i * step(x)];
      if (swaps) {
        first[i * step(x)] = old;
      }
    }
    return new double[][] {first, second};
  }

  /** Both vectors after each pair of entries was multiplied by a 2×2 matrix, given by columns. */
  static double[][] transformed(int n, double[] x, double[] y, double[] matrix) {
    double[] first = x.clone();
    double[] second = y.clone();
    for (int i = 0; i < n; i++) {
      double a = first[i * step(x)];
      double b = second[i * step(y)];
      first[i * step(x)] = matrix[0] * a + matrix[2] * b;
      second[i * step(y)] = matrix[1] * a + matrix[3] * b;
    }
    return new double[][] {first, second};
  }

  /** The matrix of drotm. Its first parameter says which of the others are implied. */
  static double[] modifiedRotation(double[] h) {
    Values.pin(h[0]);
    double flag = Values.real(h[0]);
    if (flag == -2) {
      return new double[] {1, 0, 0, 1};
    }
    if (flag < 0) {
      return new double[] {h[1], h[2], h[3], h[4]};
    }
    return flag == 0 ? new double[] {1, h[2], h[3], 1} : new double[] {h[1], -1, 1, h[4]};
  }

  private static int step(double[] vector) {
    return vector.length > 1 ? 1 : 0;
  }
}
