package dev.bytegrad.verify;

import static dev.bytegrad.Verdict.CONFIRMED;
import static dev.bytegrad.Verdict.ESTIMATED;
import static dev.bytegrad.verify.UnruledSolvers.bisectedRoot;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.round;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Verified;
import java.util.Random;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Derivatives that are wrong all around the point, so that only values can tell. */
class EstimatesIT {
  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e-10, 1e-6})
  void aBisectionOfAnyTolerance(double tolerance) {
    Verified verified =
        KnownAnswer.of(x -> bisectedRoot(x[0], tolerance) * x[1], 2, 3)
            .is(ESTIMATED)
            .toWithin(1e-9 + 30 * tolerance)
            .hasGradient(1.5 / sqrt(2), sqrt(2))
            .hasHessian(-0.75 / pow(2, 1.5), 0.5 / sqrt(2), 0)
            .verified();
    assertThat(verified.error())
        .isBetween(abs(verified.gradient()[0] - 1.5 / sqrt(2)), 1e-8 + 300 * tolerance);
  }

  @Test
  void inputsOfAnySize() {
    KnownAnswer.of(x -> bisectedRoot(4 * x[0] * x[1]) + x[2], 1e-9, 1e9, 0)
        .hasGradient(1e9, 1e-9, 1);
    KnownAnswer.of(x -> bisectedRoot(x[0] + 4, 1e-10), 1e-12).toWithin(1e-6).hasGradient(0.25);
    KnownAnswer.of(x -> 1e6 * sin(x[0]) + bisectedRoot(x[1]), 1, 4)
        .toWithin(1e-6)
        .hasGradient(1e6 * cos(1), 0.25);
  }

  @Test
  void aGradientThatIsRightAtThePointAlone() {
    KnownAnswer.of(x -> pow(bisectedRoot(x[0]) - 1.5, 2) + x[1] * x[1], 2.25, 1)
        .is(CONFIRMED)
        .hasHessian(2.0 / 9, 0, 2)
        .hasHessianThatIs(ESTIMATED);
  }

  @Test
  void aGivenGradientThatIsSlightlyOff() {
    KnownAnswer.of(
            Derivatives.withGradient(x -> sin(x[0]), x -> new double[] {1.00001 * cos(x[0])}), 1)
        .is(ESTIMATED)
        .hasGradient(cos(1))
        .hasHessian(-sin(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 10, 55.55, 100, 12345.678})
  void anAmountInCents(double amount) {
    KnownAnswer.of(x -> round(100 * x[0] * exp(x[1])) / 100.0, amount, 0.05)
        .is(ESTIMATED)
        .toWithin(1e-4 + 0.2 / amount)
        .hasGradient(exp(0.05), amount * exp(0.05));
  }

  @Test
  void noiseAndKinksDoNotDiscreditARightDerivative() {
    KnownAnswer.of(x -> x[0] * x[0] + 1e-9 * sin(1e12 * Derivatives.constant(x[0])), 2)
        .is(CONFIRMED)
        .hasGradient(4);
    KnownAnswer.of(x -> interpolatedSine(x[0]), 1.2342)
        .is(CONFIRMED)
        .hasGradient(1000 * (sin(1.235) - sin(1.234)));
    KnownAnswer.of(x -> tanh(x[0]) - 1, 25).is(CONFIRMED);
  }

  @Test
  void aDigitalPayoff() {
    double delta = density(0.1) / 20;
    Verified verified =
        KnownAnswer.of(x -> SeededPaths.mean(x[0], price -> price > x[1] ? 1 : 0), 100, 100)
            .is(ESTIMATED)
            .toWithin(0.06)
            .hasGradient(delta, -delta)
            .verified();
    assertThat(verified.error()).isBetween(abs(verified.gradient()[0] - delta), delta / 4);
  }

  /** A call at 100, less one at 130 and 30 digitals there. */
  @Test
  void aBarrierPayoff() {
    double z = (log(100.0 / 130) + 0.02) / 0.2;
    KnownAnswer.of(x -> SeededPaths.mean(x[0], price -> price < 130 ? max(price - 100, 0) : 0), 100)
        .is(ESTIMATED)
        .toWithin(0.1)
        .hasGradient(normal(0.1) - normal(z) - 30 * density(z - 0.2) / 20);
  }

  @Test
  void aKinkedPayoffHasARightGradientButNoRecordedCurvature() {
    KnownAnswer.of(x -> SeededPaths.mean(x[0], price -> max(price - 100, 0)), 100)
        .is(CONFIRMED)
        .toWithin(0.02)
        .hasGradient(normal(0.1))
        .hasHessian(density(0.1) / 20)
        .hasHessianThatIs(ESTIMATED);
  }

  @Test
  void smoothAndSmoothedPayoffs() {
    KnownAnswer.of(x -> SeededPaths.mean(x[0], price -> price * price), 100)
        .is(CONFIRMED)
        .hasHessianThatIs(CONFIRMED);
    KnownAnswer.of(x -> SeededPaths.mean(x[0], price -> Derivatives.step(price - 100, 3)), 100)
        .is(CONFIRMED);
  }

  /** The mean of a normal that is cut off at 0 is m + r, with r = density(m) / normal(m). */
  @Test
  void rejectionSampling() {
    double ratio = density(1) / normal(1);
    KnownAnswer.of(x -> meanOfPositiveDraws(x[0]), 1)
        .is(ESTIMATED)
        .toWithin(0.12)
        .hasGradient(1 - ratio * (1 + ratio));
  }

  @Test
  void aFunctionThatCannotBeRecorded() {
    Verified verified =
        KnownAnswer.of(x -> Double.parseDouble(Double.toString(x[0] * x[0])) * x[1], 3, 2)
            .is(ESTIMATED)
            .hasGradient(12, 9)
            .hasHessian(4, 6, 0)
            .verified();
    assertThat(verified.value()).isEqualTo(18);
    assertThat(verified.toString()).contains("cannot be recorded", "EstimatesIT.java:");
  }

  private static double interpolatedSine(double x) {
    int knot = (int) (1000 * x);
    return sin(knot / 1e3) + (1000 * x - knot) * (sin((knot + 1) / 1e3) - sin(knot / 1e3));
  }

  private static double meanOfPositiveDraws(double centre) {
    Random random = new Random(1);
    double sum = 0;
    int kept = 0;
    while (kept < 5000) {
      double draw = centre + random.nextGaussian();
      if (draw > 0) {
        sum += draw;
        kept++;
      }
    }
    return sum / kept;
  }

  private static double density(double z) {
    return exp(-z * z / 2) / sqrt(2 * PI);
  }

  private static double normal(double z) {
    return Erf.erfc(-z / sqrt(2)) / 2;
  }
}
