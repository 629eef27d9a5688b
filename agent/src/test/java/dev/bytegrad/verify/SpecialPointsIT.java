package dev.bytegrad.verify;

import static dev.bytegrad.Verdict.CONFIRMED;
import static dev.bytegrad.Verdict.ESTIMATED;
import static dev.bytegrad.Verdict.REPAIRED;
import static dev.bytegrad.verify.UnruledSolvers.fixedPoint;
import static dev.bytegrad.verify.UnruledSolvers.newtonRoot;
import static java.lang.Math.E;
import static java.lang.Math.abs;
import static java.lang.Math.acos;
import static java.lang.Math.cbrt;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Verified;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Derivatives that are wrong at one point, and right ones that only look so. */
class SpecialPointsIT {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-7, 1e-4})
  void aLimitBranchOfAnyWidth(double width) {
    KnownAnswer.of(x -> abs(x[0] - 1) <= width ? x[1] : x[1] * log(x[0]) / (x[0] - 1), 1, 2)
        .is(REPAIRED)
        .hasGradient(-1, 1)
        .hasHessian(4.0 / 3, -0.5, 0)
        .hasHessianThatIs(REPAIRED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e-6, 1e-5, -1e-5, 3e-5, -6e-5, 9e-5})
  void aPointAnywhereInALimitBranch(double offset) {
    KnownAnswer.of(x -> abs(x[0] - 1) < 1e-4 ? 1 : sin(x[0] - 1) / (x[0] - 1), 1 + offset)
        .is(REPAIRED)
        .toWithin(1e-4)
        .hasGradient(-offset / 3);
  }

  @Test
  void aHessianThatIsWrongUnderARightGradient() {
    KnownAnswer.of(x -> x[0] == 0 ? 1 : sin(x[0]) / x[0], 0)
        .is(CONFIRMED)
        .hasHessian(-1.0 / 3)
        .hasHessianThatIs(REPAIRED);
    KnownAnswer.of(x -> pow(hypot(x[0], x[1]), 2), 0, 0).is(CONFIRMED).hasHessian(2, 0, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-17, 1e-12, 1e-9, 1e-6})
  void cancellationAtAnInputThatHappensToBeNearZero(double a) {
    KnownAnswer.of(x -> expm1(x[0]) / x[0], a).hasGradient(0.5 + a / 3).hasHessian(1.0 / 3);
    KnownAnswer.of(x -> expm1(x[0]) / x[0] - 1, a).hasGradient(0.5 + a / 3);
  }

  @Test
  void cancellationAllAroundALimitBranch() {
    KnownAnswer.of(x -> x[0] == 0 ? 0.5 : (exp(x[0]) - 1 - x[0]) / (x[0] * x[0]), 0)
        .is(REPAIRED)
        .hasGradient(1.0 / 6)
        .hasHessian(1.0 / 12);
  }

  @Test
  void aLimitBranchBesideAPole() {
    KnownAnswer.of(x -> (x[0] == 1 ? 1 : sin(x[0] - 1) / (x[0] - 1)) / (1.01 - x[0]), 1)
        .hasGradient(1e4)
        .hasHessian(2e6 - 100.0 / 3);
  }

  @Test
  void singularOperationsInASmoothFunction() {
    KnownAnswer.of(x -> pow(cbrt(x[0]), 3), 0).is(REPAIRED).hasGradient(1).hasHessian(0);
    KnownAnswer.of(x -> pow(acos(x[0]), 2), 1).is(REPAIRED).hasGradient(-2).hasHessian(2.0 / 3);
    KnownAnswer.of(x -> cos(sqrt(x[0])) * x[1], 0, 2)
        .hasGradient(-1, 1)
        .hasHessian(1.0 / 6, -0.5, 0);
  }

  @Test
  void aValueThatIsNaNAtThePointAlone() {
    Verified verified =
        KnownAnswer.of(x -> expm1(x[0]) / x[0], 0).is(REPAIRED).hasGradient(0.5).verified();
    assertThat(verified.value()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1e-7})
  void aSolverThatStartsAtItsAnswer(double tolerance) {
    double answer = 0.7390851332151607;
    KnownAnswer.of(x -> newtonRoot(x[0], 2, tolerance), 4)
        .is(REPAIRED)
        .hasGradient(0.25)
        .hasHessian(-1.0 / 32);
    KnownAnswer.of(x -> fixedPoint(x[0], answer, tolerance), 1)
        .toWithin(1e-7 + 30 * tolerance)
        .hasGradient(-answer * sin(answer) / (1 + sin(answer)));
  }

  @Test
  void inputsAndValuesOfAnySize() {
    KnownAnswer.of(x -> (x[0] == 1e-9 ? 1e-9 : x[0]) * x[1] + x[2], 1e-9, 1e9, 0)
        .is(REPAIRED)
        .hasGradient(1e9, 1e-9, 1);
    KnownAnswer.of(x -> 1e12 * x[0] + (x[1] == 1 ? 1 : x[1]), 1, 1).hasGradient(1e12, 1);
    KnownAnswer.of(x -> 1e9 + (x[0] == 3 ? 9 : x[0] * x[0]), 3).hasGradient(6).hasHessian(2);
    KnownAnswer.of(x -> 1e-200 * (x[0] == 3 ? 9 : x[0] * x[0]), 3).hasGradient(6e-200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3})
  void aNarrowFeatureIsNoSpecialCase(double width) {
    KnownAnswer.of(x -> x[0] * exp(-pow(x[0] / width, 2)) + 2 * x[0], 0)
        .is(CONFIRMED)
        .hasGradient(3);
    KnownAnswer.of(x -> max(-1, min(1, x[0] / width)), 0).is(CONFIRMED).hasGradient(1 / width);
    KnownAnswer.of(x -> max(x[0] / width - 1, 0) + x[1], width / 2, 1)
        .is(CONFIRMED)
        .hasGradient(0, 1);
    KnownAnswer.of(x -> abs(x[0] - 1) < width ? 7 + 5 * x[0] : x[0], 1)
        .is(CONFIRMED)
        .hasGradient(5);
    KnownAnswer.of(x -> sin(x[0]), 1 / width).is(CONFIRMED).hasGradient(cos(1 / width));
  }

  @Test
  void aCacheThatOutlivesTheCalls() {
    Map<Double, Double> cache = new HashMap<>();
    DoubleUnaryOperator cached = v -> cache.computeIfAbsent(v, Math::exp);
    ToDoubleFunction<double[]> f = x -> cached.applyAsDouble(x[0]) + 2 * cached.applyAsDouble(x[1]);
    KnownAnswer.of(f, 1, 1).is(REPAIRED).hasGradient(E, 2 * E).hasHessian(E, 0, 2 * E);
    KnownAnswer.of(f, 1, 1).is(ESTIMATED).hasGradient(E, 2 * E).hasHessian(E, 0, 2 * E);
  }
}
