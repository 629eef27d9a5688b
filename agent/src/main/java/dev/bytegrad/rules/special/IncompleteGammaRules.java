package dev.bytegrad.rules.special;

import static dev.bytegrad.rules.special.Libraries.BREEZE;
import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.NUMBERS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The incomplete gamma functions. With a passive shape, the derivative is just the density. The
 * rules ignore a library's tolerance, and give the derivatives of the exact function.
 */
final class IncompleteGammaRules {
  /** Outside these shapes, multiplying by {@code Γ} would lose digits or overflow. */
  private static final double LEAST_SCALED_SHAPE = 0.00099;

  private static final double MOST_SCALED_SHAPE = 170.1;

  private IncompleteGammaRules() {}

  @Rule(MATH + "special.Gamma#regularizedGammaP(double,double)")
  @Rule(HIPPARCHUS + "special.Gamma#regularizedGammaP(double,double)")
  @Rule(MATH + "special.Gamma#regularizedGammaP(double,double,double,int)")
  @Rule(HIPPARCHUS + "special.Gamma#regularizedGammaP(double,double,double,int)")
  @Rule(NUMBERS + "gamma.RegularizedGamma$P#value")
  @Rule(COLT + "stat.Gamma#incompleteGamma")
  @Rule(STRATA + "cern.GammaFunctions#incompleteGamma")
  static @Nullable Object regularizedLower(Call call) {
    return derive(call, (a, x) -> regularized(a, x, false));
  }

  @Rule(MATH + "special.Gamma#regularizedGammaQ(double,double)")
  @Rule(HIPPARCHUS + "special.Gamma#regularizedGammaQ(double,double)")
  @Rule(MATH + "special.Gamma#regularizedGammaQ(double,double,double,int)")
  @Rule(HIPPARCHUS + "special.Gamma#regularizedGammaQ(double,double,double,int)")
  @Rule(NUMBERS + "gamma.RegularizedGamma$Q#value")
  @Rule(COLT + "stat.Gamma#incompleteGammaComplement")
  @Rule(STRATA + "cern.GammaFunctions#incompleteGammaComplement")
  static @Nullable Object regularizedUpper(Call call) {
    return derive(call, (a, x) -> regularized(a, x, true));
  }

  @Rule(NUMBERS + "gamma.IncompleteGamma$Lower#value")
  static @Nullable Object lower(Call call) {
    return derive(call, (a, x) -> scaled(a, x, false));
  }

  @Rule(NUMBERS + "gamma.IncompleteGamma$Upper#value")
  static @Nullable Object upper(Call call) {
    return derive(call, (a, x) -> scaled(a, x, true));
  }

  @Rule(NUMBERS + "gamma.RegularizedGamma$P#derivative")
  static double density(double a, double x) {
    Regions.positive(a);
    if (Values.real(x) != 0) {
      return GammaIntegral.density(a, Regions.positive(x));
    }
    // At the end of the range only a power has the derivatives.
    Fallback.unless(Values.real(a) >= 1 && !Values.isActive(a));
    Values.pin(x);
    return Math.pow(x, a - 1) * Math.exp(-x - LogGammas.ofGamma(a));
  }

  @Rule(NUMBERS + "gamma.RegularizedGamma$Q#derivative")
  static double negativeDensity(double a, double x) {
    return -density(a, x);
  }

  /** The logarithm of the lower function. */
  @Rule(BREEZE + "numerics.package$lgamma$lgammaImplDoubleDouble$#apply$mcDDD$sp")
  static @Nullable Object logLower(Call call) {
    return derive(
        call,
        (a, x) -> {
          double share = GammaIntegral.value(Regions.positive(a), Regions.positive(x), false);
          return Math.log(Regions.within(1e-100, share, Double.MAX_VALUE)) + LogGammas.ofGamma(a);
        });
  }

  private static @Nullable Object derive(Call call, DoubleBinaryOperator proxy) {
    return Proxies.derive(
        call, () -> proxy.applyAsDouble(call.<Double>argument(0), call.<Double>argument(1)));
  }

  private static double regularized(double a, double x, boolean upper) {
    if (Values.isActive(a)) {
      return GammaIntegral.value(Regions.positive(a), Regions.positive(x), upper);
    }
    return Proxies.differential(upper ? -density(a, x) : density(a, x), x);
  }

  private static double scaled(double a, double x, boolean upper) {
    if (!Values.isActive(a) && Values.real(x) > 0) {
      double integrand = Math.exp((Regions.positive(a) - 1) * Math.log(Regions.positive(x)) - x);
      return Proxies.differential(upper ? -integrand : integrand, x);
    }
    Regions.within(upper ? LEAST_SCALED_SHAPE : 0, a, MOST_SCALED_SHAPE);
    return regularized(a, x, upper) * GammaRules.gamma(a);
  }
}
