package dev.bytegrad.benchmarks.contenders;

import java.util.function.ToDoubleFunction;

/** Forward differences: n + 1 calls, the cheapest and least accurate scheme. */
final class ForwardDifferences {
  private static final double STEP = Math.sqrt(Math.ulp(1.0));

  private ForwardDifferences() {}

  static Job job(ToDoubleFunction<double[]> f, double[] x) {
    double[] point = x.clone();
    double[] gradient = new double[x.length];
    return Job.filling(gradient, () -> valueAndGradient(f, point, gradient));
  }

  private static double valueAndGradient(
      ToDoubleFunction<double[]> f, double[] x, double[] gradient) {
    double value = f.applyAsDouble(x);
    for (int i = 0; i < x.length; i++) {
      double start = x[i];
      x[i] += STEP * Math.max(1, Math.abs(start));
      gradient[i] = (f.applyAsDouble(x) - value) / (x[i] - start);
      x[i] = start;
    }
    return value;
  }
}
