package dev.bytegrad.rules.sparse;

import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Iterations for real systems, from a start of 0. They may fail, so check their answers. */
final class KrylovMethods {
  /** The residual at which they stop, relative to the right-hand side. */
  private static final double TOLERANCE = 1e-13;

  /** A residual that the matrix shrinks by this much lies in its null space. */
  private static final double NULL_SPACE = 1e-10;

  private KrylovMethods() {}

  /** A vector without zeros or a pattern, which differs for each seed. */
  static double[] probe(int size, int seed) {
    return new SplittableRandom(seed).doubles(size, 0.5, 1.5).toArray();
  }

  /** Conjugate gradients, for a symmetric matrix. */
  static double[] conjugateGradients(
      TransposedMatrix matrix,
      @Nullable BiConsumer<double[], double[]> preconditioner,
      double[] b,
      int steps) {
    double[] x = new double[b.length];
    double[] r = b.clone();
    double[] z = preconditioner == null ? r : new double[b.length];
    double[] p = new double[b.length];
    double[] q = new double[b.length];
    double enough = TOLERANCE * norm(b);
    double lastRho = 1;
    for (int step = 0; step < steps && norm(r) > enough; step++) {
      if (preconditioner != null) {
        preconditioner.accept(r, z);
      }
      double rho = dot(r, z);
      combine(p, rho / lastRho, 1, z);
      matrix.multiply(p, q);
      double length = rho / dot(p, q);
      combine(x, 1, length, p);
      combine(r, 1, -length, q);
      lastRho = rho;
    }
    return x;
  }

  /**
   * Vinsome's Orthomin, which shrinks the residual at every step. So for a singular symmetric
   * matrix it ends at a solution in least squares.
   *
   * @param memory how many directions it keeps. One is enough for a symmetric matrix.
   */
  static double[] orthomin(TransposedMatrix matrix, int memory, double[] b, int steps) {
    double[] x = new double[b.length];
    double[] r = b.clone();
    ArrayDeque<double[][]> directions = new ArrayDeque<>();
    double enough = TOLERANCE * norm(b);
    double gain = 0;
    for (int step = 0; step < steps && norm(r) > enough; step++) {
      double[] p = r.clone();
      double[] q = new double[b.length];
      matrix.multiply(p, q);
      gain = Math.max(gain, norm(q) / norm(p));
      for (double[][] earlier : directions) {
        double overlap = dot(q, earlier[1]) / dot(earlier[1], earlier[1]);
        combine(p, 1, -overlap, earlier[0]);
        combine(q, 1, -overlap, earlier[1]);
      }
      if (!(norm(q) > NULL_SPACE * gain * norm(p))) {
        break;
      }
      double length = dot(r, q) / dot(q, q);
      combine(x, 1, length, p);
      combine(r, 1, -length, q);
      directions.add(new double[][] {p, q});
      if (directions.size() > memory) {
        directions.remove();
      }
    }
    return x;
  }

  /** In two sums, so that the additions overlap. */
  static double dot(double[] a, double[] b) {
    double even = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Sets {@code y} to {@code a y + b x}. */
  static void combine(double[] y, double a, double b, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * y[i] + b * x[i];
    }
  }
}
