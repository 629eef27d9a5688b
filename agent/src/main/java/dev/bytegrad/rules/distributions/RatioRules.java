package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.BetaIntegral;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/** The distributions of Student and of Fisher. */
final class RatioRules {
  /** The square of a larger argument would overflow. */
  private static final double LARGEST = 1e150;

  private RatioRules() {}

  @Rule(MATH + "distribution.TDistribution#cumulativeProbability(double)")
  @Rule(HIPPARCHUS + "distribution.continuous.TDistribution#cumulativeProbability(double)")
  @Rule(STATISTICS + "TDistribution$StudentsTDistribution#cumulativeProbability")
  static @Nullable Object studentProbability(Call call) {
    double degrees = Members.<Double>get(call.receiver(), "degreesOfFreedom");
    return Proxies.derive(call, () -> student(degrees, call.<Double>argument(0)), degrees);
  }

  @Rule(COLT + "stat.Probability#studentT")
  @Rule(STRATA + "cern.Probability#studentT")
  static @Nullable Object staticStudentProbability(Call call) {
    return Proxies.derive(call, () -> student(call.<Double>argument(0), call.<Double>argument(1)));
  }

  @Rule(STATISTICS + "TDistribution$StudentsTDistribution#density")
  static @Nullable Object studentDensity(Call call) {
    double degrees = Members.<Double>get(call.receiver(), "degreesOfFreedom");
    double t = call.<Double>argument(0);
    return Proxies.derive(
        call, () -> BetaIntegral.studentDensity(degrees, Regions.finite(t)), degrees);
  }

  /** The original mirrors its formula at {@code x = m / n}, which is often 1. */
  @Rule(STATISTICS + "FDistribution#cumulativeProbability")
  @Rule(STATISTICS + "FDistribution#survivalProbability")
  @Rule(STATISTICS + "FDistribution#density")
  @Rule(STATISTICS + "FDistribution#logDensity")
  static @Nullable Object fisher(Call call) {
    double n = Members.<Double>get(call.receiver(), "numeratorDegreesOfFreedom");
    double m = Members.<Double>get(call.receiver(), "denominatorDegreesOfFreedom");
    return Proxies.derive(call, () -> fisher(call.name(), n, m, call.<Double>argument(0)), n, m);
  }

  private static double student(double degrees, double t) {
    Regions.positive(degrees);
    Regions.within(-LARGEST, t, LARGEST);
    return Values.isActive(degrees)
        ? BetaIntegral.student(degrees, t)
        : Proxies.differential(BetaIntegral.studentDensity(degrees, t), t);
  }

  private static double fisher(String method, double n, double m, double x) {
    double sum =
        Regions.positive(m) + Regions.positive(n) * Regions.within(1 / LARGEST, x, LARGEST);
    double share = n * x / sum;
    double rest = m / sum;
    boolean upper = method.equals("survivalProbability");
    if (method.endsWith("Probability") && Proxies.anyActive(n, m)) {
      return BetaIntegral.value(share, rest, n / 2, m / 2, upper);
    }
    double logDensity =
        BetaIntegral.logDensity(share, rest, n / 2, m / 2) + Math.log(n / sum * rest);
    return switch (method) {
      case "logDensity" -> logDensity;
      case "density" -> Math.exp(logDensity);
      default -> Proxies.differential((upper ? -1 : 1) * Math.exp(logDensity), x);
    };
  }
}
