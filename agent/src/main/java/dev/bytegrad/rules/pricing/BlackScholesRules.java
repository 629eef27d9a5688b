package dev.bytegrad.rules.pricing;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of Black and Scholes. They drop the moneyness at the money, a rate or cost of carry
 * of 0, and the difference of those two for an asset with no yield.
 */
final class BlackScholesRules {
  private static final String FORMULAS =
      StrataCalls.PRICER + "option.BlackScholesFormulaRepository#";

  private BlackScholesRules() {}

  @Rule(FORMULAS + "price")
  @Rule(FORMULAS + "delta")
  @Rule(FORMULAS + "dualDelta")
  @Rule(FORMULAS + "gamma")
  @Rule(FORMULAS + "dualGamma")
  @Rule(FORMULAS + "crossGamma")
  @Rule(FORMULAS + "theta")
  @Rule(FORMULAS + "charm")
  @Rule(FORMULAS + "dualCharm")
  @Rule(FORMULAS + "vega")
  @Rule(FORMULAS + "vanna")
  @Rule(FORMULAS + "dualVanna")
  @Rule(FORMULAS + "vomma")
  @Rule(FORMULAS + "vegaBleed")
  @Rule(FORMULAS + "rho")
  @Rule(FORMULAS + "carryRho")
  static @Nullable Object atRoundPoints(Call call) {
    double[] v = Proxies.numbers(call);
    double rate = v[4];
    double carry = v[5];
    // At the money there are shortcuts for round volatilities too.
    boolean atTheMoney = Math.abs(Values.real(v[0]) - Values.real(v[1])) < Lognormal.SMALL;
    if (!(atTheMoney && Proxies.anyActive(v))
        && !Lognormal.coincide(rate, carry)
        && !Lognormal.coincide(rate, 0)
        && !Lognormal.coincide(carry, 0)) {
      return call.recorded();
    }
    Lognormal model = Lognormal.of(v[0], v[1], v[2], v[3], Lognormal.rate(carry));
    return call.plainWithDerivativesOf(
        Regions.finite(
            formula(call.name(), StrataCalls.sign(call), model, Lognormal.rate(rate), carry)));
  }

  private static double formula(String name, int sign, Lognormal model, double rate, double carry) {
    double time = model.time();
    double growth = Math.exp((carry - rate) * time);
    double discount = Math.exp(-rate * time);
    return switch (name) {
      case "price" -> model.price(sign, growth, discount);
      case "rho" -> -time * model.price(sign, 0, discount);
      case "carryRho" -> time * model.price(sign, growth, 0);
      case "theta" ->
          growth * model.undiscounted("driftlessTheta", sign)
              + model.price(sign, (rate - carry) * growth, rate * discount);
      case "charm" ->
          growth
              * ((rate - carry) * model.undiscounted("delta", sign)
                  - Lognormal.density(model.d1()) * slope(model, carry, model.d2()));
      case "dualCharm" ->
          discount
              * (rate * model.undiscounted("dualDelta", sign)
                  + Lognormal.density(model.d2()) * slope(model, carry, model.d1()));
      case "vegaBleed" ->
          growth
              * model.undiscounted("vega", sign)
              * (rate - carry - 0.5 / time + model.d1() * slope(model, carry, model.d2()));
      case "dualDelta", "dualGamma", "crossGamma", "dualVanna" ->
          discount * model.undiscounted(name, sign);
      default -> growth * model.undiscounted(name, sign);
    };
  }

  /** The derivative by time of {@code d1} or {@code d2}, given the other. */
  private static double slope(Lognormal model, double carry, double other) {
    return carry / model.spread() - 0.5 * other / model.time();
  }
}
