package dev.bytegrad.internal.differences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DifferenceEstimatorTest {
  record Example(String name, DoubleUnaryOperator f, double x, double derivative, double wrong)
      implements Objective {
    Example(String name, DoubleUnaryOperator f, double x, double derivative) {
      this(name, f, x, derivative, derivative * 1.001);
    }

    @Override
    public double value(double[] point) {
      return f.applyAsDouble(point[0]);
    }

    /** Values alone must do. */
    @Override
    public double valueAndGradient(double[] point, double[] gradient) {
      return Double.NaN;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Example> examples() {
    return Stream.of(
        new Example("a tiny quantity", Math::log, 1e-12, 1e12),
        new Example("an ordinary quantity near 0", Math::exp, 1e-12, 1),
        new Example("a huge quantity", Math::sqrt, 1e30, 5e-16),
        new Example("a fast wave far out", Math::sin, 1e7, Math.cos(1e7)),
        new Example("a fine scale at 0", x -> Math.tanh(1e15 * x), 0, 1e15),
        new Example("a coarse scale at 0", x -> Math.exp(1e-8 * x), 0, 1e-8),
        new Example("a large offset", x -> 1e9 + x * x, 3, 6),
        new Example("tiny values", x -> 1e-200 * x * x, 3, 6e-200),
        new Example("a near kink", x -> Math.abs(x - 1), 1 + 1e-6, 1),
        new Example("a near edge of the domain", Math::acos, 1 - 0x1p-21, -1024.00012207),
        new Example("a domain that ends at x", x -> x < 1 ? Double.NaN : x * x, 1, 2),
        new Example("a fine staircase", x -> Math.rint(1e7 * x * x) / 1e7, 3, 6),
        new Example("a minimum", x -> 3 + (x - 1) * (x - 1), 1, 0, 1e-6),
        new Example("a lopsided minimum", x -> Math.exp(x) - x - 1, 0, 0, 1e-6),
        new Example("an inflection", x -> x * x * x, 0, 0, 1e-6),
        new Example("a flat stretch beside a slope", x -> Math.max(x - 1, 0), 0.999, 0, 1e-3),
        new Example("an unused input", x -> 7, 2, 0, 1e-6));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void tellsTheRightDerivativeFromAWrongOne(Example example) {
    assertThat(admits(example, example.derivative())).isTrue();
    assertThat(admits(example, example.wrong())).isFalse();
  }

  private static boolean admits(Example example, double claimed) {
    var difference =
        DifferenceEstimator.estimate(
            example, new double[] {example.x()}, new PartialClaim(0, claimed, false));
    return difference.derivative().admits(claimed, 1e-6);
  }
}
