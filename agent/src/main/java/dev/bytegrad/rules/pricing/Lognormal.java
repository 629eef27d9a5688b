package dev.bytegrad.rules.pricing;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;

/** What the formulas of Black, and of Black and Scholes, have in common. */
record Lognormal(
    double spot,
    double strike,
    double time,
    double volatility,
    double rootTime,
    double d1,
    double d2) {
  /** The library takes smaller numbers for 0, and their reciprocals for infinity. */
  static final double SMALL = 1e-13;

  private static final double LARGE = 1e13;

  /** The rule falls back where the library takes a limit. */
  static Lognormal of(double spot, double strike, double time, double volatility, double carry) {
    double rootTime = Math.sqrt(moderate(time));
    double spread = moderate(moderate(volatility) * rootTime);
    double ratio = moderate(moderate(spot) / strike);
    double d1 = (Math.log(ratio) + carry * time) / spread + 0.5 * spread;
    return new Lognormal(spot, strike, time, volatility, rootTime, d1, d1 - spread);
  }

  /** Whether the library takes a difference for 0, and so loses its derivatives. */
  static boolean coincide(double a, double b) {
    return Math.abs(Values.real(a) - Values.real(b)) < SMALL && Proxies.anyActive(a, b);
  }

  /** Returns a rate, which the library must not take for infinite. */
  static double rate(double rate) {
    return Regions.within(-LARGE / 2, rate, LARGE / 2);
  }

  /** The standard normal distribution function at {@code sign * d}, times the sign. */
  static double signedChance(int sign, double d) {
    return 0.5 * sign * Values.apply(Op.ERFC, -sign * Math.sqrt(0.5) * d, 0);
  }

  static double density(double d) {
    return Math.exp(-0.5 * d * d) / Math.sqrt(2 * Math.PI);
  }

  /** The standard deviation of the logarithm at expiry. */
  double spread() {
    return volatility * rootTime;
  }

  /** A price or sensitivity by its name in the library, with no discounting and no drift. */
  double undiscounted(String name, int sign) {
    return switch (name) {
      case "delta" -> signedChance(sign, d1);
      case "dualDelta" -> -signedChance(sign, d2);
      case "simpleDelta" -> signedChance(sign, 0.5 * (d1 + d2));
      case "gamma" -> density(d1) / (spot * spread());
      case "dualGamma" -> density(d2) / (strike * spread());
      case "crossGamma" -> -density(d2) / (spot * spread());
      case "driftlessTheta" -> -0.5 * spot * density(d1) * volatility / rootTime;
      case "vega" -> spot * rootTime * density(d1);
      case "vanna" -> -density(d1) * d2 / volatility;
      case "dualVanna" -> density(d2) * d1 / volatility;
      case "vomma" -> spot * rootTime * density(d1) * d1 * d2 / volatility;
      default -> throw new Fallback("a sensitivity without a formula");
    };
  }

  /** The price, with the spot and the strike each multiplied by a factor. */
  double price(int sign, double spotFactor, double strikeFactor) {
    return spotFactor * spot * signedChance(sign, d1)
        - strikeFactor * strike * signedChance(sign, d2);
  }

  private static double moderate(double x) {
    return Regions.within(SMALL, x, LARGE);
  }
}
