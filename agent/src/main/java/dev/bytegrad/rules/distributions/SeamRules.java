package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/**
 * Distribution functions and quantiles that are made of pieces. Where two meet, the slopes agree
 * and the curvatures do not, so the derivatives are taken from just beside the seam.
 */
final class SeamRules {
  private SeamRules() {}

  @Rule(MATH + "distribution.LaplaceDistribution#cumulativeProbability(double)")
  @Rule(HIPPARCHUS + "distribution.continuous.LaplaceDistribution#cumulativeProbability(double)")
  @Rule(STATISTICS + "LaplaceDistribution#cumulativeProbability")
  @Rule(STATISTICS + "LaplaceDistribution#survivalProbability")
  static @Nullable Object laplace(Call call) {
    return atFields(call, "mu");
  }

  @Rule(STRATA + "statistics.distribution.LaplaceDistribution#getCDF(Double)")
  static @Nullable Object strataLaplace(Call call) {
    return atFields(call, "_mu");
  }

  @Rule(MATH + "distribution.LaplaceDistribution#inverseCumulativeProbability")
  @Rule(HIPPARCHUS + "distribution.continuous.LaplaceDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "LaplaceDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "LaplaceDistribution#inverseSurvivalProbability")
  @Rule(STRATA + "statistics.distribution.LaplaceDistribution#getInverseCDF(Double)")
  static @Nullable Object laplaceQuantile(Call call) {

    return at(call, 0.5);
  }

  @Rule(MATH + "distribution.TriangularDistribution#cumulativeProbability(double)")
  @Rule(HIPPARCHUS + "distribution.continuous.TriangularDistribution#cumulativeProbability(double)")
  @Rule(STATISTICS + "TriangularDistribution#cumulativeProbability")
  @Rule(STATISTICS + "TriangularDistribution#survivalProbability")
  static @Nullable Object triangle(Call call) {
    requireInnerMode(call.receiver());
    return atFields(call, "a", "c", "b");
  }

  @Rule(MATH + "distribution.TriangularDistribution#inverseCumulativeProbability")
  @Rule(HIPPARCHUS + "distribution.continuous.TriangularDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "TriangularDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "TriangularDistribution#inverseSurvivalProbability")
  static @Nullable Object triangleQuantile(Call call) {
    Object triangle = call.receiver();
    requireInnerMode(triangle);
    double low = field(triangle, "a");
    double high = field(triangle, "b");
    double mode = field(triangle, "c");
    return at(call, (call.name().contains("Survival") ? high - mode : mode - low) / (high - low));
  }

  @Rule(STATISTICS + "TrapezoidalDistribution$RegularTrapezoidalDistribution#cumulativeProbability")
  @Rule(STATISTICS + "TrapezoidalDistribution$RegularTrapezoidalDistribution#survivalProbability")
  static @Nullable Object trapezoid(Call call) {
    requireSlopes(call.receiver());
    return atFields(call, "a", "b", "c", "d");
  }

  @Rule(
      STATISTICS
          + "TrapezoidalDistribution$RegularTrapezoidalDistribution#inverseCumulativeProbability")
  @Rule(
      STATISTICS
          + "TrapezoidalDistribution$RegularTrapezoidalDistribution#inverseSurvivalProbability")
  static @Nullable Object trapezoidQuantile(Call call) {
    requireSlopes(call.receiver());
    return call.name().contains("Survival")
        ? atFields(call, "sfB", "sfC")
        : atFields(call, "cdfB", "cdfC");
  }

  /** A vertical side makes a true kink. */
  private static void requireInnerMode(Object triangle) {
    double mode = Values.real(field(triangle, "c"));
    Fallback.unless(
        Values.real(field(triangle, "a")) < mode && mode < Values.real(field(triangle, "b")));
  }

  private static void requireSlopes(Object trapezoid) {
    Fallback.unless(
        Values.real(field(trapezoid, "bma")) > 0 && Values.real(field(trapezoid, "dmc")) > 0);
  }

  private static @Nullable Object atFields(Call call, String... seams) {
    double x = Values.real(call.<Double>argument(0));
    for (String name : seams) {
      double seam = field(call.receiver(), name);
      if (Values.real(seam) == x) {
        return at(call, seam);
      }
    }
    return call.recorded();
  }

  private static @Nullable Object at(Call call, double seam) {
    double x = call.<Double>argument(0);
    if (Values.real(x) != Values.real(seam) || !Proxies.anyActive(x, seam)) {
      return call.recorded();
    }
    Fallback.unless(!Members.overrides(call.receiver(), call.owner(), call.name()));
    double next = Math.nextUp(Regions.finite(x));
    double beside = Scopes.hiding(() -> Members.<Double>call(call.receiver(), call.name(), next));
    if (!Values.demand(x, seam).equals(Demand.FIRST)) {
      Hazard.of(x, seam).warn(Concerns.PIECES_MEET);
    }
    return Values.adopt((Double) Fallback.unlessNull(call.paused()), beside);
  }

  private static double field(Object distribution, String name) {
    return Members.<Double>get(distribution, name);
  }
}
