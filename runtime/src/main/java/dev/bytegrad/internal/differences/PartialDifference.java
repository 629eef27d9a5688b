package dev.bytegrad.internal.differences;

import java.util.function.Function;

/**
 * A partial derivative as the values give it, with the window that it comes from.
 *
 * @param survey what the recorded slopes along this input were worth
 * @param kinked whether the values have a kink or a jump at the origin, so that the number is void
 */
public record PartialDifference(
    ValueProfile profile,
    int input,
    Approximation derivative,
    SlopeSurvey.Result survey,
    boolean kinked) {

  /** The same difference of each entry of another function of the point. */
  public double[] applyTo(Function<double[], double[]> vector) {
    Window window = profile.window();
    double[] weights = profile.fit().weights(1);
    double[] sum = new double[window.line().origin().length];
    for (int node = 0; node < weights.length; node++) {
      double[] entries = vector.apply(window.node(node));
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[node] * entries[i] / window.reach(input);
      }
    }
    return sum;
  }
}
