package dev.bytegrad.rules.pricing;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.rules.special.Proxies;
import org.jspecify.annotations.Nullable;

/** Black's formulas, which drop the moneyness at the money, and the rate where it is 0. */
final class BlackRules {
  private static final String FORMULAS = StrataCalls.PRICER + "option.BlackFormulaRepository#";

  private BlackRules() {}

  @Rule(FORMULAS + "price")
  @Rule(FORMULAS + "delta")
  @Rule(FORMULAS + "dualDelta")
  @Rule(FORMULAS + "simpleDelta")
  @Rule(FORMULAS + "gamma")
  @Rule(FORMULAS + "dualGamma")
  @Rule(FORMULAS + "crossGamma")
  @Rule(FORMULAS + "driftlessTheta")
  @Rule(FORMULAS + "vega")
  @Rule(FORMULAS + "vanna")
  @Rule(FORMULAS + "dualVanna")
  @Rule(FORMULAS + "vomma")
  static @Nullable Object atTheMoney(Call call) {
    if (!isAtTheMoney(call)) {
      return call.recorded();
    }
    Lognormal black = model(call);
    int sign = StrataCalls.sign(call);
    return call.plainWithDerivativesOf(
        call.name().equals("price")
            ? black.price(sign, 1, 1)
            : black.undiscounted(call.name(), sign));
  }

  @Rule(FORMULAS + "theta")
  @Rule(FORMULAS + "thetaMod")
  static @Nullable Object theta(Call call) {
    double rate = call.<Double>argument(5);
    if (!isAtTheMoney(call) && !Lognormal.coincide(rate, 0)) {
      return call.recorded();
    }
    Lognormal black = model(call);
    int sign = StrataCalls.sign(call);
    Lognormal.rate(rate);
    double earning =
        call.name().equals("theta")
            ? black.price(sign, 1, Math.exp(-rate * black.time()))
            : black.price(sign, 0, 1);
    return call.plainWithDerivativesOf(black.undiscounted("driftlessTheta", sign) + rate * earning);
  }

  @Rule(FORMULAS + "priceAdjoint")
  static @Nullable Object priceAdjoint(Call call) {
    if (!isAtTheMoney(call)) {
      return call.recorded();
    }
    Lognormal black = model(call);
    int sign = StrataCalls.sign(call);
    return StrataCalls.withSensitivities(
        call,
        black.price(sign, 1, 1),
        black.undiscounted("delta", sign),
        black.undiscounted("dualDelta", sign),
        -black.undiscounted("driftlessTheta", sign),
        black.undiscounted("vega", sign));
  }

  private static boolean isAtTheMoney(Call call) {
    return Lognormal.coincide(call.<Double>argument(0), call.<Double>argument(1));
  }

  private static Lognormal model(Call call) {
    double[] v = Proxies.numbers(call);
    return Lognormal.of(v[0], v[1], v[2], v[3], 0);
  }
}
