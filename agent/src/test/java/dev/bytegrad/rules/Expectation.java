package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Mode;
import dev.bytegrad.Recording;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.engine.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Holds a function at one point to known derivatives in every way that it can be asked: on the
 * tape, in a graph, nested, and replayed. It also holds the value to the bits of a plain call.
 */
public final class Expectation {
  private final ToDoubleFunction<double[]> f;
  private final double[] x;
  private double tolerance = 1e-10;
  private boolean mayWarn;

  private Expectation(ToDoubleFunction<double[]> f, double[] x) {
    this.f = f;
    this.x = x;
  }

  public static Expectation of(ToDoubleFunction<double[]> f, double... x) {
    return new Expectation(f, x);
  }

  /**
   * Sets the error that is allowed, relative to the largest expected entry, or to 1 if all are 0.
   */
  public Expectation tolerance(double relative) {
    tolerance = relative;
    return this;
  }

  public Expectation mayWarn() {
    mayWarn = true;
    return this;
  }

  /** Checks first derivatives on the tape alone, as suits a large problem. */
  public Expectation hasTapeGradient(double... expected) {
    double[] gradient = new double[x.length];
    List<RecordedWarning> warnings = new ArrayList<>();
    assertSameBits("on the tape", Engine.valueAndGradient(f, x, gradient, warnings::addAll));
    assertClose("gradient on the tape", gradient, expected);
    assertThat(mayWarn ? List.of() : warnings).as("warnings on the tape").isEmpty();
    return this;
  }

  /** Checks first derivatives. */
  public Expectation hasGradient(double... expected) {
    hasTapeGradient(expected);
    Recording recording = Derivatives.record(f, x);
    assertSameBits("in a graph", recording.value());
    assertClose("gradient in a graph", recording.gradient(), expected);
    assertClose("forward gradient", recording.gradient(Mode.FORWARD), expected);
    assertThat(mayWarn ? List.of() : recording.warnings()).as("warnings in a graph").isEmpty();
    assertClose(
        "Jacobian", Derivatives.jacobian(p -> new double[] {f.applyAsDouble(p)}, x)[0], expected);
    return this;
  }

  /** Checks second derivatives, given row by row. */
  public Expectation hasHessian(double... expected) {
    assertClose("Hessian", flat(Derivatives.hessian(f, x)), expected);
    assertClose("Hessian of a recording", flat(Derivatives.record(f, x).hessian()), expected);
    assertClose(
        "Jacobian of the gradient",
        flat(Derivatives.jacobian(p -> Derivatives.gradient(f, p), x)),
        expected);
    double[] firstRow = Derivatives.gradient(p -> Derivatives.gradient(f, p)[0], x);
    double[] padded = expected.clone();
    System.arraycopy(firstRow, 0, padded, 0, x.length);
    assertClose("gradient of the gradient", padded, expected);
    return this;
  }

  /** Checks a replay, at this point, of a recording that was made at another. */
  public Expectation replaysFrom(double[] start, double... gradient) {
    Recording moved = Derivatives.record(f, start).at(x);
    assertClose(
        "replayed value", new double[] {moved.value()}, new double[] {f.applyAsDouble(x.clone())});
    assertClose("replayed gradient", moved.gradient(), gradient);
    return this;
  }

  private void assertSameBits(String how, double value) {
    assertThat(Double.valueOf(value))
        .as("value %s at %s", how, Arrays.toString(x))
        .isEqualTo(Double.valueOf(f.applyAsDouble(x.clone())));
  }

  private void assertClose(String what, double[] actual, double[] expected) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(actual)
        .as("%s at %s", what, x.length < 20 ? Arrays.toString(x) : x.length + " inputs")
        .containsExactly(expected, within(tolerance * (largest == 0 ? 1 : largest)));
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
