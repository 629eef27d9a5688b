package dev.bytegrad.rules.special;

import static dev.bytegrad.rules.special.Libraries.BREEZE;
import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.NUMBERS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** The error function, its kin and their inverses. */
final class ErrorFunctionRules {
  private ErrorFunctionRules() {}

  @Rule(MATH + "special.Erf#erf(double)")
  @Rule(HIPPARCHUS + "special.Erf#erf(double)")
  @Rule(NUMBERS + "gamma.Erf#value")
  @Rule(COLT + "stat.Probability#errorFunction")
  @Rule(STRATA + "cern.Probability#errorFunction")
  static double erf(double x) {
    return Values.apply(Op.ERF, x, 0);
  }

  @Rule(MATH + "special.Erf#erfc(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfc(double)")
  @Rule(NUMBERS + "gamma.Erfc#value")
  @Rule(COLT + "stat.Probability#errorFunctionComplemented")
  @Rule(STRATA + "cern.Probability#errorFunctionComplemented")
  @Rule(STRATA + "statistics.distribution.DERFC#getErfc")
  static double erfc(double x) {
    return Values.apply(Op.ERFC, x, 0);
  }

  @Rule(MATH + "special.Erf#erf(double,double)")
  @Rule(HIPPARCHUS + "special.Erf#erf(double,double)")
  @Rule(NUMBERS + "gamma.ErfDifference#value")
  static double difference(double from, double to) {
    return erf(to) - erf(from);
  }

  @Rule(NUMBERS + "gamma.Erfcx#value")
  static double erfcx(double x) {
    return Values.apply(Op.ERFCX, x, 0);
  }

  @Rule(MATH + "special.Erf#erfInv(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfInv(double)")
  @Rule(NUMBERS + "gamma.InverseErf#value")
  static double inverseErf(double p) {
    return Values.apply(Op.INVERSE_ERF, p, 0);
  }

  @Rule(MATH + "special.Erf#erfcInv(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfcInv(double)")
  @Rule(NUMBERS + "gamma.InverseErfc#value")
  static double inverseErfc(double q) {
    return Values.apply(Op.INVERSE_ERFC, q, 0);
  }

  @Rule(BREEZE + "numerics.package$erfi$erfiImplDouble$#apply$mcDD$sp")
  static @Nullable Object imaginaryErf(Call call) {
    double x = call.<Double>argument(0);
    return Proxies.derive(
        call, () -> Proxies.differential(2 / Math.sqrt(Math.PI) * Math.exp(x * x), x));
  }
}
