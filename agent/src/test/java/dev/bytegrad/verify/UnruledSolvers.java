package dev.bytegrad.verify;

/** Solvers as users write them, for which there is no rule. */
final class UnruledSolvers {
  private UnruledSolvers() {}

  /** The square root of a number below 16. Its recorded derivative is 0 everywhere. */
  static double bisectedRoot(double square, double tolerance) {
    double low = 0;
    double high = 4;
    while (high - low > tolerance) {
      double middle = (low + high) / 2;
      if (middle * middle > square) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }

  static double bisectedRoot(double square) {
    return bisectedRoot(square, 1e-15);
  }

  /** Never ends for a negative tolerance. */
  static double newtonRoot(double square, double start, double tolerance) {
    double root = start;
    while (Math.abs(root * root - square) > tolerance) {
      root = (root + square / root) / 2;
    }
    return root;
  }

  /** The u with u = cos(rate * u). */
  static double fixedPoint(double rate, double start, double tolerance) {
    double last = start;
    double next = Math.cos(rate * last);
    while (Math.abs(next - last) > tolerance) {
      last = next;
      next = Math.cos(rate * last);
    }
    return next;
  }
}
