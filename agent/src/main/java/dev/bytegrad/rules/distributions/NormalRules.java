package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/** The normal distribution and those that are made from it. */
final class NormalRules {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private NormalRules() {}

  @Rule(COLT + "stat.Probability#normal(double)")
  @Rule(STRATA + "cern.Probability#normal(double)")
  static double probability(double z) {
    return 0.5 * Values.apply(Op.ERFC, -z / ROOT_TWO, 0);
  }

  @Rule(COLT + "stat.Probability#normal(double,double,double)")
  @Rule(STRATA + "cern.Probability#normal(double,double,double)")
  static double probability(double mean, double variance, double x) {
    return probability((x - mean) / Math.sqrt(variance));
  }

  @Rule(COLT + "stat.Probability#normalInverse")
  @Rule(STRATA + "cern.Probability#normalInverse")
  static double quantile(double p) {
    return -ROOT_TWO * Values.apply(Op.INVERSE_ERFC, 2 * p, 0);
  }

  /** The original skips parameters that equal the old ones, and so loses their derivatives. */
  @Rule(COLT + "random.Normal#setState")
  @Rule(STRATA + "cern.Normal#setState")
  static @Nullable Object setState(Call call) {
    Object normal = call.receiver();
    double mean = call.<Double>argument(0);
    double deviation = call.<Double>argument(1);
    double oldMean = Members.<Double>get(normal, "mean");
    double oldDeviation = Members.<Double>get(normal, "standardDeviation");
    if (!Proxies.anyActive(mean, deviation, oldMean, oldDeviation)) {
      return call.recorded();
    }
    Fallback.unless(
        Values.real(mean) == Values.real(oldMean)
            || Values.real(deviation) == Values.real(oldDeviation));
    // A cached draw is kept only while the parameters stay the same.
    if (Members.<Boolean>get(normal, "cacheFilled")) {
      Values.pin(mean, deviation, oldMean, oldDeviation);
    }
    Members.require(normal, "variance", "SQRT_INV");
    Regions.positive(deviation);
    call.paused();
    double variance = deviation * deviation;
    adoptInto(normal, "mean", mean);
    adoptInto(normal, "standardDeviation", deviation);
    adoptInto(normal, "variance", variance);
    adoptInto(normal, "SQRT_INV", 1 / Math.sqrt(2 * Math.PI * variance));
    return null;
  }

  /** Where its quadrature has a special case, by the gradient of the exact function. */
  @Rule(STRATA + "statistics.distribution.BivariateNormalDistribution#getCDF(double[])")
  static @Nullable Object bivariate(Call call) {
    double[] point = call.argument(0);
    double[] real = Values.real(point);
    double size = Math.abs(real[2]);
    boolean onDiagonal = size > 0.7 && real[0] == Math.signum(real[2]) * real[1];
    if (!Proxies.anyActive(point) || size >= 1 || !(size == 0 || size == 0.7 || onDiagonal)) {
      return call.recorded();
    }
    double a = Regions.finite(point[0]);
    double b = Regions.finite(point[1]);
    double rho = point[2];
    Values.pin(a, b, rho);
    double spread = Math.sqrt(1 - rho * rho);
    double givenA = (b - rho * a) / spread;
    double change =
        Proxies.differential(density(a) * probability(givenA), a)
            + Proxies.differential(density(b) * probability((a - rho * b) / spread), b)
            + Proxies.differential(density(a) * density(givenA) / spread, rho);
    double value = (Double) Fallback.unlessNull(call.paused());
    return Values.adopt(value, value + change);
  }

  /** The first moment of a standard normal between two bounds. */
  @Rule(STATISTICS + "TruncatedNormalDistribution#moment1")
  static double truncatedMean(double low, double high) {
    return (edgeTerm(low, false) - edgeTerm(high, false)) / centralMass(low, high);
  }

  @Rule(STATISTICS + "TruncatedNormalDistribution#moment2")
  static double truncatedSecondMoment(double low, double high) {
    return 1 + (edgeTerm(low, true) - edgeTerm(high, true)) / centralMass(low, high);
  }

  /** The original's special cases have the mean between the bounds, or on one. */
  private static double centralMass(double low, double high) {
    Fallback.unless(Values.real(low) <= 0 && Values.real(high) >= 0);
    double mass =
        0.5 * (Values.apply(Op.ERF, high / ROOT_TWO, 0) - Values.apply(Op.ERF, low / ROOT_TWO, 0));
    return Regions.within(0.001, mass, Double.MAX_VALUE);
  }

  private static double edgeTerm(double bound, boolean timesBound) {
    if (Math.abs(Values.real(bound)) > Double.MAX_VALUE) {
      return 0;
    }
    return timesBound ? bound * density(bound) : density(bound);
  }

  private static double density(double z) {
    return Math.exp(-0.5 * z * z) / ROOT_TWO_PI;
  }

  private static void adoptInto(Object target, String field, double formula) {
    Members.set(target, field, Values.adopt(Members.<Double>get(target, field), formula));
  }
}
