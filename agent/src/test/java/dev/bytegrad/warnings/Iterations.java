package dev.bytegrad.warnings;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Numerical methods as users write them, which no rule knows. */
final class Iterations {
  private Iterations() {}

  static double bisect(DoubleUnaryOperator rising, double low, double high, double tolerance) {
    while (high - low > tolerance) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** The cube root, by Newton's method with a test of the residual. */
  static double newton(double a, double start, double tolerance) {
    double u = start;
    while (Math.abs(u * u * u - a) > tolerance * a) {
      u -= (u * u * u - a) / (3 * u * u);
    }
    return u;
  }

  /** The square root, by Heron's steps until nothing falls any more. */
  static double heron(double a) {
    double u = a + 1;
    for (double next = (u + a / u) / 2; next < u; next = (u + a / u) / 2) {
      u = next;
    }
    return u;
  }

  static double secant(DoubleUnaryOperator f, double a, double b) {
    double atA = f.applyAsDouble(a);
    while (Math.abs(b - a) > 1e-13) {
      double atB = f.applyAsDouble(b);
      if (atB == atA) {
        break;
      }
      double next = b - atB * (b - a) / (atB - atA);
      a = b;
      atA = atB;
      b = next;
    }
    return b;
  }

  /** The solution of u = a cos u. */
  static double fixedPoint(double a, double start) {
    double u = start;
    while (Math.abs(a * Math.cos(u) - u) > 1e-14) {
      u = a * Math.cos(u);
    }
    return u;
  }

  static double exponentialSeries(double z) {
    double sum = 1;
    double term = z;
    for (int k = 2; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
      sum += term;
      term *= z / k;
    }
    return sum;
  }

  /** Halves the interval until Simpson's rule gives the same for it and for its halves. */
  static double simpson(DoubleUnaryOperator f, double a, double b) {
    double middle = (a + b) / 2;
    double halves = parabola(f, a, middle) + parabola(f, middle, b);
    return Math.abs(halves - parabola(f, a, b)) < 1e-10
        ? halves
        : simpson(f, a, middle) + simpson(f, middle, b);
  }

  private static double parabola(DoubleUnaryOperator f, double a, double b) {
    return (b - a)
        / 6
        * (f.applyAsDouble(a) + 4 * f.applyAsDouble((a + b) / 2) + f.applyAsDouble(b));
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Solves [[a, 1], [1, 3]] u = (1, 2) by conjugate gradients, from a guess. */
  static double conjugateGradients(double a, double... u) {
    double[] r = {1 - a * u[0] - u[1], 2 - u[0] - 3 * u[1]};
    double[] p = r.clone();
    for (double square = dot(r, r); square > 1e-20; ) {
      double[] q = {a * p[0] + p[1], p[0] + 3 * p[1]};
      double step = square / dot(p, q);
      for (int i = 0; i < 2; i++) {
        u[i] += step * p[i];
        r[i] -= step * q[i];
      }
      double next = dot(r, r);
      for (int i = 0; i < 2; i++) {
        p[i] = r[i] + next / square * p[i];
      }
      square = next;
    }
    return u[0];
  }

  /** Heun's method with Euler's for an error, in units of the tolerance. */
  static double integrate(DoubleBinaryOperator rate, double y, double end) {
    double h = 1e-3;
    for (double t = 0; t < end; ) {
      h = Math.min(h, end - t);
      double first = rate.applyAsDouble(t, y);
      double second = rate.applyAsDouble(t + h, y + h * first);
      double error = Math.abs(h * (second - first) / 2) / 1e-5;
      if (error <= 1) {
        t += h;
        y += h * (first + second) / 2;
      }
      h *= error > 1 ? 0.5 : error < 0.1 ? 2 : 1;
    }
    return y;
  }
}
