package dev.bytegrad.rules.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.math.impl.minimization.GoldenSectionMinimizer1D;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.rules.Expectation;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The minimum of exp(u) - a u lies at log a, and is a - a log a. */
class MinimisersIT {
  /** Comparing values places a minimum to about the root of the rounding error. */
  private static final double TOLERANCE = 1e-6;

  private static UnivariatePointValuePair optimum(
      UnivariateFunction f, GoalType goal, double low, double high) {
    return new BrentOptimizer(1e-12, 1e-12)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(f),
            goal,
            new SearchInterval(low, high));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 5})
  @SuppressWarnings("deprecation")
  void theMinimumMovesWithItsParameter(double a) {
    List<ToDoubleFunction<double[]>> points =
        List.of(
            x -> optimum(u -> Math.exp(u) - x[0] * u, GoalType.MINIMIZE, -3, 3).getPoint(),
            x -> optimum(u -> x[0] * u - Math.exp(u), GoalType.MAXIMIZE, -3, 3).getPoint(),
            x ->
                new org.apache.commons.math3.optimization.univariate.BrentOptimizer(1e-12, 1e-12)
                    .optimize(
                        500,
                        u -> Math.exp(u) - x[0] * u,
                        org.apache.commons.math3.optimization.GoalType.MINIMIZE,
                        -3,
                        3)
                    .getPoint(),
            x -> new GoldenSectionMinimizer1D().minimize(u -> Math.exp(u - 1) - x[0] * u, 0.5, 3));
    for (ToDoubleFunction<double[]> point : points) {
      Expectation.of(point, a).tolerance(TOLERANCE).hasGradient(1 / a).hasHessian(-1 / (a * a));
    }
  }

  @Test
  void soDoesTheValueThere() {
    Expectation.of(
            x -> optimum(u -> Math.exp(u) - x[0] * u, GoalType.MINIMIZE, -3, 3).getValue(), 2)
        .tolerance(TOLERANCE)
        .hasGradient(-Math.log(2))
        .hasHessian(-0.5)
        .replaysFrom(new double[] {2.5}, -Math.log(2));
  }

  @Test
  void aMinimumOnABoundMovesWithTheBound() {
    Function<double[], UnivariatePointValuePair> bounded =
        x -> optimum(u -> Math.exp(u) - x[0] * u, GoalType.MINIMIZE, -3, x[1]);
    Expectation.of(x -> bounded.apply(x).getPoint(), 5, 1).tolerance(TOLERANCE).hasGradient(0, 1);
    Expectation.of(x -> bounded.apply(x).getValue(), 5, 1)
        .tolerance(TOLERANCE)
        .hasGradient(-1, Math.E - 5)
        .hasHessian(0, -1, -1, Math.E);
    Expectation.of(x -> bounded.apply(x).getPoint(), 2, 1).tolerance(TOLERANCE).hasGradient(0.5, 0);
  }

  @Test
  void aRefusalInsideTheFunctionLetsTheProgramRunOn() {
    double[] found = {0};
    UnivariateFunction square = u -> u * u;
    ToDoubleFunction<double[]> f =
        x ->
            found[0] =
                optimum(
                        u -> square.value(Double.parseDouble("" + (u - x[0]))),
                        GoalType.MINIMIZE,
                        -3,
                        3)
                    .getPoint();
    assertThatThrownBy(() -> Derivatives.gradient(f, 2))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("text");
    assertThat(found[0]).isCloseTo(2, within(TOLERANCE));
  }

  @Test
  void theFunctionIsCalledAsOftenAsInAPlainRun() {
    int[] calls = {0};
    ToDoubleFunction<double[]> f =
        x ->
            optimum(
                    u -> {
                      calls[0]++;
                      return Math.exp(u) - x[0] * u;
                    },
                    GoalType.MINIMIZE,
                    -3,
                    3)
                .getPoint();
    f.applyAsDouble(new double[] {2});
    int plain = calls[0];
    Derivatives.gradient(f, 2);
    assertThat(calls[0]).isEqualTo(2 * plain);
  }
}
