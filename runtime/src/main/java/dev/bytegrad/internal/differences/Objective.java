package dev.bytegrad.internal.differences;

/** A function that may be tried anywhere. Where it has no answer, the answer is NaN. */
public interface Objective {
  /** The value of a plain call, which may change {@code x}. */
  double value(double[] x);

  /** Returns the value, and fills in the gradient of the path that the call took. */
  double valueAndGradient(double[] x, double[] gradient);
}
