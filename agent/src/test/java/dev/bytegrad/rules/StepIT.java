package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Derivatives.step}. */
class StepIT {
  @Test
  void theValueIsAHardStep() {
    for (double x :
        new double[] {-1, -0.0, 0, Double.MIN_VALUE, 1, Double.NaN, Double.POSITIVE_INFINITY}) {
      double expected = x > 0 ? 1 : 0;
      assertThat(Derivatives.step(x, 0.5)).isEqualTo(expected);
      assertThat(Derivatives.record(p -> Derivatives.step(p[0], 0.5), x).value())
          .isEqualTo(expected);
    }
  }

  @Test
  void theRampLiesWithinTheWidth() {
    ToDoubleFunction<double[]> f = x -> Derivatives.step(x[0], 2);
    for (double x : new double[] {-1e300, -3, -2, 2, 2.5}) {
      Expectation.of(f, x).hasGradient(0).hasHessian(0);
    }
    Expectation.of(f, 0)
        .hasGradient(15.0 / 32)
        .hasHessian(0)
        .replaysFrom(new double[] {7}, 15.0 / 32);
    Expectation.of(f, 1).hasGradient(135.0 / 512).hasHessian(-45.0 / 128);
    assertThat(Derivatives.derivatives(x -> Derivatives.step(x, 1), 0, 6))
        .containsExactly(new double[] {0, 15.0 / 16, 0, -15.0 / 4, 0, 22.5, 0}, within(1e-12));
  }

  /** The chance that x + z is positive, for a normal z, by the midpoint rule. */
  @Test
  void anExpectationGetsTheDensityAndItsSlope() {
    ToDoubleFunction<double[]> chance =
        x -> {
          double sum = 0;
          for (int k = -20_000; k < 20_000; k++) {
            double z = (k + 0.5) / 4000;
            sum +=
                Derivatives.step(x[0] + z, 0.05)
                    * Math.exp(-z * z / 2)
                    / Math.sqrt(2 * Math.PI)
                    / 4000;
          }
          return sum;
        };
    double density = Math.exp(-0.125) / Math.sqrt(2 * Math.PI);
    Expectation.of(chance, 0.5).tolerance(1e-3).hasGradient(density).hasHessian(-0.5 * density);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void theWidthMustBePositive(double width) {
    assertThatThrownBy(() -> Derivatives.step(1, width))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("positive");
  }

  @Test
  void noBoundsCoverIt() {
    assertThatThrownBy(
            () -> Derivatives.record(x -> Derivatives.step(x[0], 1), 0).over(new Interval(-1, 1)))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("StepIT.java:");
  }
}
