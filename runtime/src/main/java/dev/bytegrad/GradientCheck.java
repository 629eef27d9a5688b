package dev.bytegrad;

import dev.bytegrad.internal.differences.DifferenceEstimator;
import dev.bytegrad.internal.differences.DifferenceEstimator.SlopeEstimate;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A recorded value beside that of a plain call, and a gradient beside finite differences. */
public final class GradientCheck {
  /** A parallel sum may round differently from call to call. */
  private static final double VALUE_TOLERANCE = 1e-12;

  private final double[] x;
  private final double recordedValue;
  private final double plainValue;
  private final double[] gradient;
  private final List<SlopeEstimate> estimates;

  private GradientCheck(ToDoubleFunction<double[]> f, double[] x) {
    this.x = x;
    gradient = new double[x.length];
    recordedValue = Derivatives.valueAndGradient(f, x, gradient);
    plainValue = f.applyAsDouble(x.clone());
    estimates =
        IntStream.range(0, x.length)
            .mapToObj(i -> DifferenceEstimator.estimate(f, x, i, gradient[i]))
            .toList();
  }

  static GradientCheck of(ToDoubleFunction<double[]> f, double[] x) {
    return new GradientCheck(f, x.clone());
  }

  /**
   * Whether the values agree, and each partial derivative is within six digits or within the
   * accuracy that finite differences reach.
   */
  public boolean agrees() {
    return valuesAgree() && IntStream.range(0, x.length).allMatch(this::agreesAt);
  }

  /** A table with a row for each input. */
  @Override
  public String toString() {
    StringBuilder table = new StringBuilder();
    table.append(
        format("value %s, plain call %s: %s\n", recordedValue, plainValue, verdict(valuesAgree())));
    table.append(
        format("%5s %14s %18s %18s %8s\n", "input", "x", "gradient", "finite difference", "error"));
    for (int i = 0; i < x.length; i++) {
      SlopeEstimate estimate = estimates.get(i);
      table.append(
          format(
              "%5d %14.6g %18.10g %18.10g %8.0e  %s\n",
              i, x[i], gradient[i], estimate.value(), estimate.error(), verdictAt(i)));
    }
    return table.toString();
  }

  private boolean valuesAgree() {
    return Double.compare(recordedValue, plainValue) == 0
        || (Double.isFinite(plainValue)
            && Math.abs(recordedValue - plainValue) <= VALUE_TOLERANCE * Math.abs(plainValue));
  }

  private boolean agreesAt(int input) {
    return estimates.get(input).admits(gradient[input]);
  }

  private String verdictAt(int input) {
    boolean unknown = Double.isNaN(estimates.get(input).value());
    return unknown ? "UNCHECKED: f is not finite on both sides" : verdict(agreesAt(input));
  }

  private static String verdict(boolean agrees) {
    return agrees ? "ok" : "DIFFERS";
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
