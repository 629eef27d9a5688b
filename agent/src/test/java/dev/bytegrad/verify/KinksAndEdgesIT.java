package dev.bytegrad.verify;

import static dev.bytegrad.Verdict.CONFIRMED;
import static dev.bytegrad.Verdict.ESTIMATED;
import static dev.bytegrad.Verdict.NOT_SMOOTH;
import static dev.bytegrad.verify.UnruledSolvers.bisectedRoot;
import static dev.bytegrad.verify.UnruledSolvers.newtonRoot;
import static java.lang.Math.abs;
import static java.lang.Math.cbrt;
import static java.lang.Math.floor;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Verified;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinks, jumps and the end of the domain: at the point, and just beside it. */
class KinksAndEdgesIT {
  @Test
  void aKinkKeepsTheRecordedDerivative() {
    KnownAnswer.of(x -> abs(x[0]), 0).is(NOT_SMOOTH).hasGradient(0).hasHessianThatIs(NOT_SMOOTH);
    KnownAnswer.of(x -> x[0] > 0 ? x[0] : 0, 0).is(NOT_SMOOTH).hasGradient(0);
    KnownAnswer.of(x -> max(x[0], x[1]), 2, 2).is(NOT_SMOOTH).hasGradient(0.5, 0.5);
    KnownAnswer.of(x -> hypot(x[0], x[1]), 0, 0).is(NOT_SMOOTH).hasGradient(0, 0);
  }

  @Test
  void aSmallKinkShowsBesideLargeSlopes() {
    KnownAnswer.of(x -> 1e-6 * abs(x[0] - 1) + sin(3 * x[0]), 1).is(NOT_SMOOTH);
    Verified verified =
        KnownAnswer.of(x -> 1e8 * sin(x[0]) + abs(x[1] - 7), 2, 7).is(NOT_SMOOTH).verified();
    assertThat(verified.toString())
        .contains("kink")
        .containsPattern("\n +1 +7\\.0")
        .doesNotContainPattern("\n +0 ");
    assertThat(verified.error()).isInfinite();
  }

  @Test
  void aKinkThatNoSingleLineShows() {
    KnownAnswer.of(x -> max(min(x[0], x[1]), min(max(x[0], x[1]), x[2])), 2, 2, 2).is(NOT_SMOOTH);
    KnownAnswer.of(x -> x[0] == 0 ? 0 : pow(x[0], 3) / (x[0] * x[0] + x[1] * x[1]), 0, 0)
        .is(NOT_SMOOTH);
  }

  @Test
  void aKinkThatOnlyValuesShow() {
    KnownAnswer.of(x -> abs(bisectedRoot(x[0]) - 2), 4).is(NOT_SMOOTH);
    KnownAnswer.of(x -> bisectedRoot(x[0]) + (x[1] > 0 ? 1 : 0), 3, 0).is(NOT_SMOOTH);
  }

  @Test
  void jumps() {
    KnownAnswer.of(x -> floor(x[0]), 3).is(NOT_SMOOTH).hasGradient(0);
    KnownAnswer.of(x -> signum(x[0]), 0).is(NOT_SMOOTH).hasGradient(0);
    KnownAnswer.of(x -> x[0] >= 1 ? x[0] + 1e-4 : x[0], 1).is(NOT_SMOOTH).hasGradient(1);
    KnownAnswer.of(x -> x[0] == 1 ? 5 : x[0], 1).is(NOT_SMOOTH).hasGradient(0);
  }

  @Test
  void infiniteSlopes() {
    KnownAnswer.of(x -> sqrt(x[0]), 0).is(NOT_SMOOTH);
    KnownAnswer.of(x -> cbrt(x[0]), 0).is(NOT_SMOOTH);
    KnownAnswer.of(x -> x[0] == 0 ? 0 : x[0] * log(x[0]), 0).is(NOT_SMOOTH);
    KnownAnswer.of(x -> 1 / x[0], 0).is(NOT_SMOOTH);
  }

  @Test
  void aFirstDerivativeWithoutASecond() {
    KnownAnswer.of(x -> pow(max(x[0], 0), 2), 0)
        .is(CONFIRMED)
        .hasGradient(0)
        .hasHessianThatIs(NOT_SMOOTH);
    KnownAnswer.of(x -> pow(x[0], 1.5) + x[0], 0).is(CONFIRMED).hasGradient(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 1e-2})
  void aKinkOrJumpBesideThePoint(double gap) {
    KnownAnswer.of(x -> abs(x[0] - 1) + x[1] * x[1], 1 + gap, 2)
        .is(CONFIRMED)
        .hasGradient(1, 4)
        .hasHessian(0, 0, 2);
    KnownAnswer.of(x -> floor(x[0]) + x[0] * x[1], 1 + gap, 2)
        .is(CONFIRMED)
        .hasGradient(2, 1 + gap);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3})
  void aDomainThatEndsBesideThePoint(double gap) {
    double exact = (1 + gap) - 1;
    KnownAnswer.of(x -> guardedLog(x[0] - 1) * x[1], 1 + gap, 2)
        .is(CONFIRMED)
        .hasGradient(2 / exact, log(exact))
        .hasHessian(-2 / (exact * exact), 1 / exact, 0);
    KnownAnswer.of(x -> sqrt(x[0] - 1) + (x[1] == 2 ? 4 : x[1] * x[1]), 1 + gap, 2)
        .hasGradient(0.5 / sqrt(exact), 4);
    KnownAnswer.of(x -> sqrt(x[0] - 1) + bisectedRoot(x[1], 1e-9), 1 + gap, 4)
        .is(ESTIMATED)
        .hasGradient(0.5 / sqrt(exact), 0.25);
    KnownAnswer.of(x -> x[0] < 4 ? Double.NaN : bisectedRoot(x[0]), 4 + gap)
        .hasGradient(0.5 / sqrt(4 + gap));
  }

  @Test
  void inputsOnOppositeEdges() {
    KnownAnswer.of(
            x -> x[0] < 0 || x[1] > 1 || x[2] < 3 ? Double.NaN : x[0] * x[1] + x[2] * x[2], 0, 1, 3)
        .is(CONFIRMED)
        .hasGradient(1, 0, 6)
        .hasHessian(0, 1, 0, 0, 0, 2);
    KnownAnswer.of(x -> (x[0] < 0 ? Double.NaN : x[0]) + abs(x[1]), 0, 0).is(NOT_SMOOTH);
  }

  @Test
  void aDomainOfOnePoint() {
    Verified verified =
        KnownAnswer.of(x -> x[0] == 2 ? 1 : Double.NaN, 2).is(NOT_SMOOTH).verified();
    assertThat(verified.toString()).contains("no value on either side");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-17, 1e-9, 1e-4})
  void aTinyQuantityKeepsItsSign(double tiny) {
    KnownAnswer.of(x -> guardedLog(x[0]) + x[1], tiny, 2).is(CONFIRMED).hasGradient(1 / tiny, 1);
    KnownAnswer.of(x -> sqrt(x[0]) + 5, tiny).is(CONFIRMED).hasGradient(0.5 / sqrt(tiny));
    KnownAnswer.of(x -> abs(x[0]) + 5, tiny).is(CONFIRMED).hasGradient(1);
  }

  @Test
  void aToleranceAmongTheInputsNeverTurnsNegative() {
    double[] least = {1};
    ToDoubleFunction<double[]> f =
        x -> {
          least[0] = min(least[0], Derivatives.constant(x[1]));
          return newtonRoot(x[0], 1, abs(x[1]));
        };
    KnownAnswer.of(f, 2, 1e-12).hasGradient(0.5 / sqrt(2), 0);
    assertThat(least[0]).isPositive();
  }

  private static double guardedLog(double x) {
    if (x <= 0) {
      throw new IllegalArgumentException(x + " is not positive");
    }
    return log(x);
  }
}
