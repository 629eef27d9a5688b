package dev.bytegrad.rules.netlib;

import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Derivatives from Richardson's extrapolation of plain calls. It is exact for the polynomials that
 * most of the BLAS are, and follows a library even where that departs from its documentation.
 */
final class Extrapolated {
  private static final double STEP = 1.0 / 256;

  private Extrapolated() {}

  static double[] gradient(ToDoubleFunction<double[]> f, double[] x) {
    double[] gradient = new double[x.length];
    Arrays.setAll(gradient, i -> partial(f, x, i));
    return gradient;
  }

  /** Row by row. */
  static double[] hessian(ToDoubleFunction<double[]> f, double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(i -> gradient(p -> partial(f, p, i), x))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Holds a function to these derivatives: by each input, and twice within a plane. */
  static void check(ToDoubleFunction<double[]> f, double... x) {
    Expectation.of(f, x).tolerance(1e-8).hasGradient(gradient(f, x));
    ToDoubleFunction<double[]> plane =
        t -> {
          double[] moved = new double[x.length];
          Arrays.setAll(moved, i -> x[i] + t[0] * (i % 5 - 1.5) / 4 + t[1] * (i % 3 - 0.75) / 2);
          return f.applyAsDouble(moved) + t[0] * t[1];
        };
    Expectation.of(plane, 0, 0).tolerance(1e-6).hasHessian(hessian(plane, new double[2]));
  }

  private static double partial(ToDoubleFunction<double[]> f, double[] x, int i) {
    double coarse = central(f, x, i, STEP);
    double middle = central(f, x, i, STEP / 2);
    double fine = central(f, x, i, STEP / 4);
    return (64 * fine - 20 * middle + coarse) / 45;
  }

  private static double central(ToDoubleFunction<double[]> f, double[] x, int i, double step) {
    double[] up = x.clone();
    double[] down = x.clone();
    up[i] += step;
    down[i] -= step;
    return (f.applyAsDouble(up) - f.applyAsDouble(down)) / (2 * step);
  }
}
