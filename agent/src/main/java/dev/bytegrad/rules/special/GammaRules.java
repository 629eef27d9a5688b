package dev.bytegrad.rules.special;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.NUMBERS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** The gamma function, its logarithm and their kin, and the beta function. */
final class GammaRules {
  private GammaRules() {}

  @Rule(MATH + "special.Gamma#gamma(double)")
  @Rule(HIPPARCHUS + "special.Gamma#gamma(double)")
  @Rule(NUMBERS + "gamma.Gamma#value")
  @Rule(COLT + "stat.Gamma#gamma")
  @Rule(STRATA + "cern.GammaFunctions#gamma")
  static double gamma(double x) {
    return Regions.finite(Values.apply(Op.GAMMA, offPoles(x), 0));
  }

  @Rule(MATH + "special.Gamma#logGamma(double)")
  @Rule(HIPPARCHUS + "special.Gamma#logGamma(double)")
  @Rule(COLT + "random.Fun#logGamma")
  @Rule(STRATA + "cern.Fun#logGamma")
  static @Nullable Object logGamma(Call call) {
    return call.plainAs(Op.LOG_GAMMA, Regions.positive(call.<Double>argument(0)), 0);
  }

  @Rule(NUMBERS + "gamma.LogGamma#value(double)")
  @Rule(COLT + "stat.Gamma#logGamma")
  @Rule(STRATA + "cern.GammaFunctions#logGamma")
  static @Nullable Object logAbsoluteGamma(Call call) {
    return logGammaDerivative(call, 0);
  }

  /** The sign is an {@code int}, so a replay must stay between the same two poles. */
  @Rule(NUMBERS + "gamma.LogGamma#value(double,int[])")
  static double logGammaWithSign(double x, int[] sign) {
    double pole = Math.floor(Values.real(offPoles(x)));
    return LogGammas.ofGamma(pole >= 0 ? Regions.positive(x) : Regions.within(pole, x, pole + 1));
  }

  @Rule(MATH + "special.Gamma#logGamma1p(double)")
  @Rule(HIPPARCHUS + "special.Gamma#logGamma1p(double)")
  static double logGamma1p(double x) {
    return LogGammas.ofGamma(1 + x);
  }

  @Rule(MATH + "special.Gamma#invGamma1pm1(double)")
  @Rule(HIPPARCHUS + "special.Gamma#invGamma1pm1(double)")
  static double inverseGamma1pm1(double x) {
    return Math.expm1(-logGamma1p(x));
  }

  @Rule(MATH + "special.Gamma#digamma(double)")
  @Rule(HIPPARCHUS + "special.Gamma#digamma(double)")
  @Rule(NUMBERS + "gamma.Digamma#value")
  static @Nullable Object digamma(Call call) {
    return logGammaDerivative(call, 1);
  }

  @Rule(MATH + "special.Gamma#trigamma(double)")
  @Rule(HIPPARCHUS + "special.Gamma#trigamma(double)")
  @Rule(NUMBERS + "gamma.Trigamma#value")
  static @Nullable Object trigamma(Call call) {
    return logGammaDerivative(call, 2);
  }

  @Rule(NUMBERS + "gamma.GammaRatio#value")
  static double ratio(double a, double b) {
    Regions.positive(a);
    Regions.positive(b);
    // The difference of the arguments would round a much smaller one away.
    return areAlike(a, b) ? Math.exp(LogGammas.ofRatio(b, a - b)) : plainRatio(a, b);
  }

  @Rule(NUMBERS + "gamma.GammaRatio#delta")
  static double ratioByRise(double a, double rise) {
    double sum = a + rise;
    if (Values.real(a) > 0 && Values.real(sum) > 0) {
      Regions.positive(a);
      Regions.positive(sum);
      return areAlike(a, sum) ? Math.exp(-LogGammas.ofRatio(a, rise)) : plainRatio(a, sum);
    }
    return gamma(a) / gamma(sum);
  }

  @Rule(MATH + "special.Beta#logBeta(double,double)")
  @Rule(HIPPARCHUS + "special.Beta#logBeta(double,double)")
  @Rule(NUMBERS + "gamma.LogBeta#value")
  static double logBeta(double a, double b) {
    return LogGammas.ofBeta(Regions.positive(a), Regions.positive(b));
  }

  @Rule(NUMBERS + "gamma.Beta#value")
  @Rule(COLT + "stat.Gamma#beta")
  @Rule(STRATA + "cern.GammaFunctions#beta")
  static double beta(double a, double b) {
    return Math.exp(logBeta(a, b));
  }

  private static double logGammaDerivative(Call call, int order) {
    return call.plainAs(Op.LOG_GAMMA, offPoles(call.<Double>argument(0)), order);
  }

  /** Both formulas hold on either side, so this needs no guard. */
  private static boolean areAlike(double a, double b) {
    double ratio = Values.real(a) / Values.real(b);
    return ratio > 0.01 && ratio < 100;
  }

  private static double plainRatio(double a, double b) {
    return Math.exp(LogGammas.ofGamma(a) - LogGammas.ofGamma(b));
  }

  private static double offPoles(double x) {
    double real = Values.real(Regions.finite(x));
    Fallback.unless(real > 0 || real != Math.floor(real));
    return x;
  }
}
