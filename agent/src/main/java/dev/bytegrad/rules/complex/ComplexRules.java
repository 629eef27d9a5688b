package dev.bytegrad.rules.complex;

import static dev.bytegrad.rules.special.Libraries.BREEZE;
import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.NUMBERS;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/**
 * The methods that take a shortcut on an axis, or choose a formula by the larger part. Elsewhere
 * they are recorded as they are. Those of Commons Numbers that read bits, or have many regions,
 * always get a formula.
 */
final class ComplexRules {
  private static final String OF_MATH = MATH + "complex.Complex#";
  private static final String OF_HIPPARCHUS = HIPPARCHUS + "complex.Complex#";
  private static final String OF_NUMBERS = NUMBERS + "complex.Complex#";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private ComplexRules() {}

  @Rule(OF_NUMBERS + "exp()")
  @Rule(OF_NUMBERS + "sin()")
  @Rule(OF_NUMBERS + "cos()")
  @Rule(OF_NUMBERS + "tan()")
  @Rule(OF_NUMBERS + "sinh()")
  @Rule(OF_NUMBERS + "cosh()")
  @Rule(OF_NUMBERS + "tanh()")
  @Rule(OF_MATH + "sqrt()")
  @Rule(OF_HIPPARCHUS + "sqrt()")
  @Rule(OF_HIPPARCHUS + "atan()")
  static @Nullable Object onAxes(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    boolean special = z.isOnAxis() && z.isActive();
    return special ? ComplexCalls.result(call, function(call, z)) : call.recorded();
  }

  @Rule(OF_NUMBERS + "log()")
  @Rule(OF_NUMBERS + "log10()")
  @Rule(OF_NUMBERS + "sqrt()")
  @Rule(OF_NUMBERS + "asin()")
  @Rule(OF_NUMBERS + "acos()")
  @Rule(OF_NUMBERS + "atan()")
  @Rule(OF_NUMBERS + "asinh()")
  @Rule(OF_NUMBERS + "acosh()")
  @Rule(OF_NUMBERS + "atanh()")
  static @Nullable Object everywhere(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    return z.isActive() ? ComplexCalls.result(call, function(call, z)) : call.plain();
  }

  @Rule(OF_NUMBERS + "abs(double,double)")
  static double abs(double re, double im) {
    return Math.hypot(re, im);
  }

  @Rule(OF_MATH + "abs()")
  static @Nullable Object absByLargerPart(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    return hasTie(z) && z.isActive()
        ? Proxies.derive(call, z::abs, z.re(), z.im())
        : call.recorded();
  }

  @Rule(OF_MATH + "reciprocal()")
  @Rule(OF_HIPPARCHUS + "reciprocal()")
  static @Nullable Object reciprocal(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    return hasTie(z) && z.isActive()
        ? ComplexCalls.result(call, Cartesian.ONE.over(z))
        : call.recorded();
  }

  @Rule(OF_MATH + "divide(Complex)")
  @Rule(OF_HIPPARCHUS + "divide(Complex)")
  static @Nullable Object divideByLargerPart(Call call) {
    Cartesian divisor = ComplexCalls.argument(call);
    return hasTie(divisor) && divisor.isActive() ? divide(call) : call.recorded();
  }

  @Rule(OF_NUMBERS + "divide(Complex)")
  static @Nullable Object divide(Call call) {
    Cartesian divisor = ComplexCalls.argument(call);
    if (!divisor.isActive() || !divisor.isFinite()) {
      return call.recorded();
    }
    return ComplexCalls.result(call, ComplexCalls.receiver(call).over(divisor));
  }

  /** Its accurate sum of products has a special case for 0. */
  @Rule(OF_HIPPARCHUS + "multiply(Complex)")
  static @Nullable Object multiply(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    Cartesian factor = ComplexCalls.argument(call);
    boolean special =
        (z.isActive() || factor.isActive()) && z.real().times(factor.real()).isOnAxis();
    return special ? ComplexCalls.result(call, z.times(factor)) : call.recorded();
  }

  @Rule(OF_HIPPARCHUS + "sign()")
  static @Nullable Object sign(Call call) {
    Cartesian z = ComplexCalls.receiver(call);
    return z.isOnAxis() && z.isActive()
        ? ComplexCalls.result(call, z.times(1 / z.abs()))
        : call.recorded();
  }

  /** For a base of 0 the answer is a shared constant, and for an exponent of 0 it may be. */
  @Rule(OF_NUMBERS + "pow")
  @Rule(OF_HIPPARCHUS + "pow(double)")
  @Rule(OF_HIPPARCHUS + "pow(Complex)")
  @Rule(BREEZE + "math.Complex#pow(Complex)")
  static @Nullable Object power(Call call) {
    Cartesian base = ComplexCalls.receiver(call);
    Cartesian exponent = ComplexCalls.argument(call);
    boolean special =
        (base.isActive() && base.isOnAxis()) || (exponent.isActive() && exponent.isOnAxis());
    boolean sharesOne = !call.owner().getName().startsWith(NUMBERS);
    if (!special || base.isZero() || (sharesOne && exponent.isZero())) {
      return call.recorded();
    }
    if (exponent.isActive() || exponent.im() != 0 || exponent.re() != Math.rint(exponent.re())) {
      ComplexCalls.warnOnCut(call, base, -INFINITY, 0);
    }
    Regions.positive(base.abs());
    return ComplexCalls.result(call, base.log().times(exponent).exp());
  }

  /** Whether a comparison of its parts, with 0 or with each other, is a tie. */
  private static boolean hasTie(Cartesian z) {
    return (z.isOnAxis() || z.isOnDiagonal()) && z.isFinite() && !z.isZero();
  }

  private static Cartesian function(Call call, Cartesian z) {
    Fallback.unless(z.isFinite());
    return switch (call.name()) {
      case "exp" -> z.exp();
      case "log" -> offNegativeAxis(call, z, 0).log();
      case "log10" -> offNegativeAxis(call, z, 0).log10();
      case "sqrt" -> offNegativeAxis(call, z, 0).sqrt();
      case "sinh" -> z.sinh();
      case "cosh" -> z.cosh();
      case "tanh" -> z.tanh();
      case "sin" -> z.timesI().sinh().overI();
      case "cos" -> z.timesI().cosh();
      case "tan" -> z.timesI().tanh().overI();
      case "asin" -> offOuterAxis(call, z).asin();
      case "acos" -> offOuterAxis(call, z).acos();
      case "atanh" -> offOuterAxis(call, z).atanh();
      case "asinh" -> offOuterAxis(call, z.timesI()).asin().overI();
      case "atan" -> offOuterAxis(call, z.timesI()).atanh().overI();
      case "acosh" -> offNegativeAxis(call, z, 1).acosh();
      default -> throw new Fallback("a function without a formula");
    };
  }

  /** For a cut from a branch point to the left. */
  private static Cartesian offNegativeAxis(Call call, Cartesian z, double end) {
    Fallback.unless(!z.plus(-end).isZero());
    ComplexCalls.warnOnCut(call, z, -INFINITY, end);
    return z;
  }

  /** For cuts from -1 and 1 outward. */
  private static Cartesian offOuterAxis(Call call, Cartesian z) {
    Fallback.unless(!z.plus(-1).isZero());
    ComplexCalls.warnOnCut(call, z, 1, INFINITY);
    return offNegativeAxis(call, z, -1);
  }
}
