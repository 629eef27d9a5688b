package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.implicit.Roots;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Regions;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles that are found by a search, by the implicit function theorem. That also leaves out the
 * first guesses, whose formulas have special cases at round parameters.
 */
final class QuantileRules {
  private QuantileRules() {}

  /** A subclass from elsewhere could notice that its distribution function is called once more. */
  @Rule(MATH + "distribution.AbstractRealDistribution#inverseCumulativeProbability")
  @Rule(
      HIPPARCHUS + "distribution.continuous.AbstractRealDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "AbstractContinuousDistribution#inverseCumulativeProbability")
  @Rule(STATISTICS + "AbstractContinuousDistribution#inverseSurvivalProbability")
  static @Nullable Object search(Call call) {
    Object distribution = call.receiver();
    Class<?> type = distribution.getClass();
    Fallback.unless(type.getPackageName().equals(call.owner().getPackageName()));
    Fallback.unless(!type.getSimpleName().startsWith("Enumerated"));
    String function =
        call.name().contains("Survival") ? "survivalProbability" : "cumulativeProbability";
    boolean cachesVariance = type.getName().equals(MATH + "distribution.FDistribution");
    if (cachesVariance
        && Values.real(Members.<Double>get(distribution, "denominatorDegreesOfFreedom")) > 4) {
      // The search would fill the cache with a value that has no derivatives.
      Members.call(distribution, "getNumericalVariance");
    }
    return invert(call, 0, x -> Members.<Double>call(distribution, function, x));
  }

  @Rule(STRATA + "statistics.distribution.StudentTDistribution#getInverseCDF(Double)")
  static @Nullable Object student(Call call) {
    Object student = Members.get(call.receiver(), "_dist");
    return invert(call, 0, t -> Members.<Double>call(student, "cdf", t));
  }

  @Rule(STRATA + "function.special.InverseIncompleteBetaFunction#apply(Double)")
  static @Nullable Object beta(Call call) {
    Object function = Members.get(call.receiver(), "_beta");
    return invert(call, 0, x -> Members.<Double>call(function, "apply", x));
  }

  @Rule(STRATA + "function.special.InverseIncompleteGammaFunction#applyAsDouble")
  static @Nullable Object gamma(Call call) {
    Class<?> functions = Members.beside(call.owner(), MATH + "special.Gamma");
    double shape = call.<Double>argument(0);
    return invert(call, 1, x -> Members.<Double>call(functions, "regularizedGammaP", shape, x));
  }

  /** The bound that Student's variable exceeds in size with a chance. */
  @Rule(COLT + "stat.Probability#studentTInverse")
  @Rule(STRATA + "cern.Probability#studentTInverse")
  static @Nullable Object twoSidedStudent(Call call) {
    double degrees = call.<Integer>argument(1);
    Fallback.unless(degrees <= 200); // Beyond, the original takes the normal quantile.
    return invert(call, 0, t -> 2 * Members.<Double>call(call.owner(), "studentT", degrees, -t));
  }

  private static double invert(Call call, int argument, DoubleUnaryOperator probability) {
    double p =
        Regions.within(Double.MIN_VALUE, call.<Double>argument(argument), Math.nextDown(1.0));
    return Roots.scalar(
        x -> probability.applyAsDouble(x) - p, () -> (Double) Fallback.unlessNull(call.recorded()));
  }
}
