package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.GradientCheck;
import dev.bytegrad.verify.SeededPaths;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Derivatives.check} tells right from wrong, whatever the scale of the inputs. */
class CheckIT {
  /** A diode's current: a picoampere, half a volt, and a resistance of a gigaohm in parallel. */
  private static double current(double[] x) {
    return x[0] * Math.expm1(x[1] / 0.025) + x[1] / x[2];
  }

  @Test
  void insideAnotherDerivativeItChecksAndLeavesThatAlone() {
    boolean[] agrees = {false};
    double[] outer =
        Derivatives.gradient(
            x -> {
              agrees[0] = Derivatives.check(y -> y[0] * y[0], 3).agrees();
              return x[0] * x[0];
            },
            2);
    assertThat(agrees[0]).isTrue();
    assertThat(outer).containsExactly(4);
  }

  @Test
  void inputsOfVeryDifferentSizes() {
    GradientCheck check = Derivatives.check(CheckIT::current, 1e-12, 0.5, 1e9);
    assertThat(check.agrees()).as("%s", check).isTrue();
    assertThat(check.toString())
        .hasLineCount(5)
        .contains("finite difference")
        .doesNotContain("DIFFERS");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-9, 1, 1e9, 1e100})
  void aSmallErrorShowsAtEveryScale(double scale) {
    ToDoubleFunction<double[]> f = x -> Math.log(x[0]) + Math.sin(x[0] / scale);
    UnaryOperator<double[]> slightlyOff =
        x -> new double[] {1.001 * (1 / x[0] + Math.cos(x[0] / scale) / scale)};
    assertThat(Derivatives.check(f, 0.7 * scale).agrees()).isTrue();
    GradientCheck check = Derivatives.check(Derivatives.withGradient(f, slightlyOff), 0.7 * scale);
    assertThat(check.agrees()).isFalse();
    assertThat(check.toString()).contains("DIFFERS");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e-12})
  void anOrdinaryInputNearZero(double small) {
    assertThat(Derivatives.check(x -> Math.exp(x[0]) + 5, small).agrees()).isTrue();
    assertThat(Derivatives.check(x -> Math.exp(Derivatives.constant(x[0])) + 5, small).agrees())
        .isFalse();
  }

  @Test
  void aLargeInputOfAQuickFunction() {
    assertThat(Derivatives.check(x -> Math.sin(x[0]), 1e6).agrees()).isTrue();
  }

  @Test
  void theTableShowsTheGap() {
    ToDoubleFunction<double[]> f =
        Derivatives.withGradient(x -> x[0] * x[0], x -> new double[] {2.06 * x[0]});
    assertThat(Derivatives.check(f, 5).toString().replaceAll(" +", " "))
        .contains("input x gradient finite difference gap uncertainty\n")
        .containsPattern(" 10.30000000 10.00000000 3.0e-01 \\de-1\\d DIFFERS\n");
  }

  @Test
  void theJumpsOfASimulationCount() {
    DoubleUnaryOperator call = price -> Math.max(price - 100, 0);
    DoubleUnaryOperator barrier = price -> price < 130 ? call.applyAsDouble(price) : 0;
    DoubleUnaryOperator smoothed =
        price -> Derivatives.step(130 - price, 3) * call.applyAsDouble(price);
    assertThat(Derivatives.check(x -> SeededPaths.mean(x[0], barrier), 100).agrees()).isFalse();
    assertThat(Derivatives.check(x -> SeededPaths.mean(x[0], call), 100).agrees()).isTrue();
    assertThat(Derivatives.check(x -> SeededPaths.mean(x[0], smoothed), 100).agrees()).isTrue();
  }

  @Test
  void aFunctionWhoseValueChangesBetweenCalls() {
    int[] calls = {0};
    GradientCheck check = Derivatives.check(x -> x[0] + (calls[0]++ == 0 ? 1 : 0), 2);
    assertThat(check.agrees()).isFalse();
    assertThat(check.toString()).startsWith("value 3.0, plain call 2.0: DIFFERS");
  }
}
