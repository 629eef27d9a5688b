package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.sweep.GraphSweeps;

/**
 * A weighted sum of a function's recorded partial derivatives. Its own gradient is the Hessian
 * times the weights, so whatever verifies a gradient verifies a Hessian through it.
 */
record WeightedGradient(ProbedFunction f, double[] weights) implements Objective {
  @Override
  public double value(double[] x) {
    double[] gradient = new double[x.length];
    return Double.isFinite(f.valueAndGradient(x, gradient)) ? sumOf(gradient) : Double.NaN;
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return ProbedFunction.orNaN(
        () -> {
          GraphSweeps sweeps = f.recordGraph(x);
          System.arraycopy(sweeps.hessianTimes(weights), 0, gradient, 0, x.length);
          double value = sweeps.graph().valueOf(sweeps.graph().outputs()[0]);
          return Double.isFinite(value) ? sumOf(sweeps.transposeTimes(1)) : Double.NaN;
        });
  }

  /** An entry without weight does not count, even if it is NaN. */
  double sumOf(double[] entries) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * entries[i];
    }
    return sum;
  }
}
