package dev.bytegrad.rules.pricing;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Quotients;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/**
 * Hagan's expansion of the SABR volatility. The library has shorter formulas at the money, for no
 * volatility of volatility, and at the ends of the ranges of β and ρ. Near the first two it also
 * loses the digits of its derivatives.
 */
final class SabrRules {
  private static final String FORMULAS =
      StrataCalls.PRICER + "volatility.smile.SabrHaganVolatilityFunctionProvider#";
  private static final String NUMBERS = "(double,double,double,double,double,double,double)";

  /** Below this {@code z} or moneyness, the library's quotients are too near to 0 / 0. */
  private static final double NEAR = 0.02;

  // The library's own thresholds.
  private static final double AT_THE_MONEY = 1e-7;
  private static final double BETA_AT_END = 1e-8;
  private static final double RHO_AT_END = 1e-5;
  private static final double SMALL_Z = 1e-6;
  private static final double LEAST_VOLATILITY = 1e-6;
  private static final double LEAST_MONEYNESS = 1e-12;

  private SabrRules() {}

  @Rule(FORMULAS + "volatility" + NUMBERS)
  static @Nullable Object volatility(Call call) {
    double[] v = Proxies.numbers(call);
    Smile smile = new Smile(v[0], v[1], v[3], v[4], v[5], v[6]);
    if (!Proxies.anyActive(v) || !(smile.isNearShortcut() || isAtEnd(smile.beta, 0, BETA_AT_END))) {
      return call.recorded();
    }
    // For a β of 0 the library does not cut off the series in the moneyness.
    boolean isNormal = Values.isAtMost(smile.beta * smile.beta, BETA_AT_END * BETA_AT_END);
    return call.plainWithDerivativesOf(smile.volatility(v[2], isNormal));
  }

  @Rule(FORMULAS + "volatilityAdjoint" + NUMBERS)
  static @Nullable Object adjoint(Call call) {
    double[] v = Proxies.numbers(call);
    Smile smile = new Smile(v[0], v[1], v[3], v[4], v[5], v[6]);
    if (!Proxies.anyActive(v) || !smile.isNearShortcut()) {
      return call.recorded();
    }
    return StrataCalls.withSensitivities(call, smile.volatility(v[2], false), smile.gradient(v[2]));
  }

  /** It writes the gradient, and the Hessian by the forward and the strike. */
  @Rule(FORMULAS + "volatilityAdjoint2")
  static @Nullable Object secondAdjoint(Call call) {
    double[] v = Proxies.numbers(call);
    double[] p = Members.call(Members.get(call.argument(3), "parameters"), "toArray");
    Smile smile = new Smile(v[0], v[1], p[0], p[1], p[2], p[3]);
    Fallback.unless(Proxies.anyActive(v) || Proxies.anyActive(p));
    Fallback.unless(Math.abs(smile.real().z()) <= SMALL_Z);
    double volatility = smile.volatility(v[2], false);
    double[] gradient = smile.gradient(v[2]);
    double[][] hessian =
        Derivatives.hessian(
            x -> new Smile(x[0], x[1], p[0], p[1], p[2], p[3]).volatility(v[2], false), v[0], v[1]);
    double value = (Double) Fallback.unlessNull(call.paused());
    adoptInto(call.argument(4), gradient);
    adoptInto(call.<double[][]>argument(5)[0], hessian[0]);
    adoptInto(call.<double[][]>argument(5)[1], hessian[1]);
    return Values.adopt(value, volatility);
  }

  private static void adoptInto(double[] output, double[] formulas) {
    for (int i = 0; i < formulas.length; i++) {
      output[i] = Values.adopt(output[i], formulas[i]);
    }
  }

  /** Whether an active parameter is at the lower end of its range, or at 1. */
  private static boolean isAtEnd(double parameter, double low, double tolerance) {
    double real = Values.real(parameter);
    return Values.isActive(parameter) && (real <= low + tolerance || real >= 1 - tolerance);
  }

  /** The inputs, in the order of the library's sensitivities. */
  private record Smile(
      double forward, double strike, double alpha, double beta, double rho, double nu) {
    static Smile of(double[] x) {
      return new Smile(x[0], x[1], x[2], x[3], x[4], x[5]);
    }

    double[] inputs() {
      return new double[] {forward, strike, alpha, beta, rho, nu};
    }

    Smile real() {
      return of(Values.real(inputs()));
    }

    boolean isNearShortcut() {
      Smile real = real();
      return Math.abs(real.forward - real.strike) <= AT_THE_MONEY + NEAR * real.strike
          || Math.abs(real.z()) <= NEAR
          || isAtEnd(rho, -1, RHO_AT_END);
    }

    double z() {
      return nu / alpha * level() * Math.log(forward / strike);
    }

    double level() {
      return Math.pow(forward * strike, 0.5 * (1 - beta));
    }

    double[] gradient(double time) {
      return Derivatives.gradient(x -> of(x).volatility(time, false), inputs());
    }

    double volatility(double time, boolean wholeSeries) {
      Regions.within(LEAST_MONEYNESS, Regions.positive(strike) / forward, Double.MAX_VALUE);
      double moneyness = Math.log(forward / strike);
      double scaled = Regions.positive(alpha) / level();
      double z = nu / scaled * moneyness;
      // The usual x(z) is 2 atanh(z / sum).
      double sum = 1 + Math.sqrt(1 + z * (z - 2 * rho));
      double overX = 0.5 * sum * Quotients.overAtanh(z / sum);
      double bend = (1 - beta) * (1 - beta);
      double drift =
          (bend * scaled * scaled + 6 * rho * beta * nu * scaled + (2 - 3 * rho * rho) * nu * nu)
              / 24;
      double series = sinhSeries(0.25 * bend * moneyness * moneyness, wholeSeries ? 16 : 2);
      return Regions.within(
          LEAST_VOLATILITY, scaled / series * overX * (1 + drift * time), Double.MAX_VALUE);
    }

    /** {@code sinh(u) / u}, up to a power of {@code u²}. */
    private static double sinhSeries(double square, int degree) {
      double sum = 1;
      for (int k = degree; k > 0; k--) {
        sum = 1 + sum * square / (2 * k * (2 * k + 1));
      }
      return sum;
    }
  }
}
