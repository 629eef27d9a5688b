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
  static @Nullable Object erf(Call call) {
    return call.plainAs(Op.ERF, call.<Double>argument(0), 0);
  }

  @Rule(MATH + "special.Erf#erfc(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfc(double)")
  @Rule(NUMBERS + "gamma.Erfc#value")
  @Rule(COLT + "stat.Probability#errorFunctionComplemented")
  @Rule(STRATA + "cern.Probability#errorFunctionComplemented")
  @Rule(STRATA + "statistics.distribution.DERFC#getErfc")
  static @Nullable Object erfc(Call call) {
    return call.plainAs(Op.ERFC, call.<Double>argument(0), 0);
  }

  @Rule(MATH + "special.Erf#erf(double,double)")
  @Rule(HIPPARCHUS + "special.Erf#erf(double,double)")
  @Rule(NUMBERS + "gamma.ErfDifference#value")
  static double difference(double from, double to) {
    return Values.apply(Op.ERF, to, 0) - Values.apply(Op.ERF, from, 0);
  }

  @Rule(NUMBERS + "gamma.Erfcx#value")
  static @Nullable Object erfcx(Call call) {
    return call.plainAs(Op.ERFCX, call.<Double>argument(0), 0);
  }

  @Rule(MATH + "special.Erf#erfInv(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfInv(double)")
  @Rule(NUMBERS + "gamma.InverseErf#value")
  static @Nullable Object inverseErf(Call call) {
    return call.plainAs(Op.INVERSE_ERF, call.<Double>argument(0), 0);
  }

  @Rule(MATH + "special.Erf#erfcInv(double)")
  @Rule(HIPPARCHUS + "special.Erf#erfcInv(double)")
  @Rule(NUMBERS + "gamma.InverseErfc#value")
  static @Nullable Object inverseErfc(Call call) {
    return call.plainAs(Op.INVERSE_ERFC, call.<Double>argument(0), 0);
  }

  @Rule(BREEZE + "numerics.package$erfi$erfiImplDouble$#apply$mcDD$sp")
  static @Nullable Object imaginaryErf(Call call) {
    double x = call.<Double>argument(0);
    return Proxies.derive(
        call, () -> Proxies.differential(2 / Math.sqrt(Math.PI) * Math.exp(x * x), x));
  }
}
