package dev.bytegrad;

import dev.bytegrad.internal.differences.Approximation;
import dev.bytegrad.internal.differences.DifferenceEstimator;
import dev.bytegrad.internal.differences.PartialClaim;
import dev.bytegrad.internal.differences.PartialDifference;
import dev.bytegrad.internal.text.TextTable;
import dev.bytegrad.internal.verify.ProbedFunction;
import dev.bytegrad.internal.verify.VerificationText;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A recorded value beside that of a plain call, and a gradient beside finite differences. */
public final class GradientCheck {
  /** A parallel sum may round differently from call to call. */
  private static final double VALUE_TOLERANCE = 1e-12;

  private static final double GRADIENT_TOLERANCE = 1e-6;

  private final double[] x;
  private final double recordedValue;
  private final double plainValue;
  private final double[] gradient;
  private final List<Approximation> estimates;

  private GradientCheck(ToDoubleFunction<double[]> f, double[] x) {
    ProbedFunction probed = ProbedFunction.around(f, x);
    this.x = x;
    gradient = new double[x.length];
    recordedValue = Derivatives.valueAndGradient(f, x, gradient);
    plainValue = f.applyAsDouble(x.clone());
    estimates =
        IntStream.range(0, x.length).mapToObj(i -> estimate(probed, x, i, gradient[i])).toList();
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

  /** A table with a row for each input: both derivatives, their gap, and how sure the second is. */
  @Override
  public String toString() {
    TextTable table = VerificationText.checkTable();
    for (int i = 0; i < x.length; i++) {
      table.row(VerificationText.checkRow(i, x[i], gradient[i], estimates.get(i), agreesAt(i)));
    }
    String values = VerificationText.values(recordedValue, plainValue, valuesAgree());
    return table.lines().collect(Collectors.joining("\n", values + "\n", "\n"));
  }

  private static Approximation estimate(ProbedFunction f, double[] x, int input, double recorded) {
    PartialDifference difference =
        DifferenceEstimator.estimate(f, x, new PartialClaim(input, recorded, false));
    return difference == null ? Approximation.UNKNOWN : difference.derivative();
  }

  private boolean valuesAgree() {
    return Double.compare(recordedValue, plainValue) == 0
        || (Double.isFinite(plainValue)
            && Math.abs(recordedValue - plainValue) <= VALUE_TOLERANCE * Math.abs(plainValue));
  }

  private boolean agreesAt(int input) {
    return estimates.get(input).admits(gradient[input], GRADIENT_TOLERANCE);
  }
}
