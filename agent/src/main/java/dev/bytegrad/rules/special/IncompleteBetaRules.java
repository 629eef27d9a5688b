package dev.bytegrad.rules.special;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.NUMBERS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** The incomplete beta functions. With passive shapes, the derivative is just the density. */
final class IncompleteBetaRules {
  /** Below this shape, multiplying by the beta function would lose digits. */
  private static final double LEAST_SCALED_SHAPE = 0.00099;

  private IncompleteBetaRules() {}

  @Rule(MATH + "special.Beta#regularizedBeta")
  @Rule(HIPPARCHUS + "special.Beta#regularizedBeta")
  @Rule(NUMBERS + "gamma.RegularizedBeta#value")
  static @Nullable Object regularized(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(call, () -> share(v[0], v[1], v[2], false));
  }

  @Rule(NUMBERS + "gamma.RegularizedBeta#complement")
  static @Nullable Object regularizedComplement(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(call, () -> share(v[0], v[1], v[2], true));
  }

  @Rule(COLT + "stat.Gamma#incompleteBeta")
  @Rule(STRATA + "cern.GammaFunctions#incompleteBeta")
  static @Nullable Object shapesFirst(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(call, () -> share(v[2], v[0], v[1], false));
  }

  @Rule(NUMBERS + "gamma.IncompleteBeta#value")
  @Rule(NUMBERS + "gamma.IncompleteBeta#complement")
  static @Nullable Object unregularized(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(call, () -> scaled(v[0], v[1], v[2], call.name().equals("complement")));
  }

  @Rule(NUMBERS + "gamma.RegularizedBeta#derivative")
  static double density(double x, double a, double b) {
    Regions.positive(a);
    Regions.positive(b);
    double real = Values.real(x);
    if (real != 0 && real != 1) {
      return Math.exp(BetaIntegral.logDensity(inside(x), 1 - x, a, b));
    }
    // At the ends of the range only powers have the derivatives.
    double shape = real == 0 ? a : b;
    Fallback.unless(!Values.isActive(shape) && shape >= 1);
    Values.pin(x);
    return Regions.finite(Math.pow(x, a - 1) * Math.pow(1 - x, b - 1) / GammaRules.beta(a, b));
  }

  private static double share(double x, double a, double b, boolean complement) {
    if (Proxies.anyActive(a, b)) {
      return BetaIntegral.value(
          inside(x), 1 - x, Regions.positive(a), Regions.positive(b), complement);
    }
    return Proxies.differential(complement ? -density(x, a, b) : density(x, a, b), x);
  }

  private static double scaled(double x, double a, double b, boolean complement) {
    if (Proxies.anyActive(a, b)) {
      Regions.within(LEAST_SCALED_SHAPE, complement ? a : b, Double.MAX_VALUE);
    }
    return share(x, a, b, complement) * GammaRules.beta(a, b);
  }

  private static double inside(double x) {
    return Regions.within(Double.MIN_VALUE, x, Math.nextDown(1.0));
  }
}
