package dev.bytegrad.rules.special;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.ReducedBessel;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** Bessel functions of the first kind. */
final class BesselRules {
  /** Up to this passive order, any argument will do. */
  private static final double MOST_ORDER_FAR_OUT = 30;

  private static final double FARTHEST = 1e9;

  private static final Arithmetic RECORDED =
      new Arithmetic() {
        @Override
        public double apply(Op op, double a, double b) {
          return Values.apply(op, a, b);
        }
      };

  private BesselRules() {}

  @Rule(MATH + "special.BesselJ#value(double,double)")
  @Rule(HIPPARCHUS + "special.BesselJ#value(double,double)")
  static @Nullable Object anyOrder(Call call) {
    return Proxies.derive(call, () -> besselJ(call.<Double>argument(0), call.<Double>argument(1)));
  }

  /** A run of orders that are 1 apart. */
  @Rule(MATH + "special.BesselJ#rjBesl")
  @Rule(HIPPARCHUS + "special.BesselJ#rjBesl")
  static @Nullable Object run(Call call) {
    double x = call.<Double>argument(0);
    double first = call.<Double>argument(1);
    if (!Proxies.anyActive(x, first)) {
      return call.plain();
    }
    // The count of accurate values is an int, and depends on both.
    Values.pin(x, first);
    Fallback.unless(Values.real(x) >= 0 && Values.real(first) < 1);
    double[] formulas = new double[call.<Integer>argument(2)];
    for (int i = 0; i < formulas.length; i++) {
      formulas[i] = besselJ(first + i, x);
    }
    Object result = Fallback.unlessNull(call.paused());
    if (Members.<Integer>get(result, "nVals") >= 0) {
      Members.set(result, "vals", Values.adopt(Members.<double[]>get(result, "vals"), formulas));
    }
    return result;
  }

  @Rule(COLT + "math.Bessel#j0")
  @Rule(COLT + "math.Bessel#j1")
  @Rule(STRATA + "cern.Bessel#j0")
  @Rule(STRATA + "cern.Bessel#j1")
  static @Nullable Object lowOrder(Call call) {
    return Proxies.derive(
        call, () -> besselJ(call.name().equals("j0") ? 0 : 1, call.<Double>argument(0)));
  }

  @Rule(COLT + "math.Bessel#jn")
  @Rule(STRATA + "cern.Bessel#jn")
  static @Nullable Object wholeOrder(Call call) {
    return Proxies.derive(call, () -> besselJ(call.<Integer>argument(0), call.<Double>argument(1)));
  }

  private static double besselJ(double order, double x) {
    Regions.within(0, order, Double.MAX_VALUE);
    if (Values.isActive(order)) {
      return byOrder(order, x);
    }
    double bound = order <= MOST_ORDER_FAR_OUT ? FARTHEST : ReducedBessel.MOST_BY_RECURRENCE;
    double reduced = Values.apply(Op.REDUCED_BESSEL, Regions.within(-bound, x, bound), order);
    if (order == 0) {
      return reduced;
    }
    // Inside the power, the gamma function cannot overflow.
    return Math.pow(x * (0.5 * Math.exp(-LogGammas.ofGamma(order + 1) / order)), order) * reduced;
  }

  private static double byOrder(double order, double x) {
    boolean mayMove = Values.isActive(x) && Values.demand(x).open();
    double wanted = mayMove ? 2 * Values.real(x) + 30.1 : Values.real(x) + 1;
    double largest = Math.min(wanted, ReducedBessel.MOST_BY_RECURRENCE);
    Regions.within(Double.MIN_NORMAL, x, largest);
    double power = Math.exp(order * Math.log(0.5 * x) - LogGammas.ofGamma(order + 1));
    return power * ReducedBessel.byRecurrence(RECORDED, x, order, largest);
  }
}
