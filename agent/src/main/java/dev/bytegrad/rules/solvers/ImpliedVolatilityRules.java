package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.implicit.RootSearch;
import dev.bytegrad.internal.rules.implicit.Roots;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Strata's implied volatilities, as roots of the price less its target. */
final class ImpliedVolatilityRules {
  private static final String PACKAGE = "com.opengamma.strata.pricer.impl.option.";
  private static final String BLACK = PACKAGE + "BlackFormulaRepository#impliedVolatility";

  private ImpliedVolatilityRules() {}

  @Rule(BLACK + "(double,double,double,double,boolean)")
  static Object black(Call call) {
    double target = call.<Double>argument(0);
    return implied(call, sigma -> price(call, sigma, call.<Boolean>argument(4)) - target);
  }

  /** From the price out of the money, which has a kink at the money. */
  @Rule(BLACK + "(double,double,double,double,double)")
  static Object blackFromTimeValue(Call call) {
    double target = call.<Double>argument(0);
    double gain = call.<Double>argument(1) - call.<Double>argument(2);
    boolean isCall = Values.isAtMost(gain, 0);
    return implied(
        call, sigma -> price(call, sigma, isCall) - (isCall ? Math.max(0, gain) : 0) - target);
  }

  @Rule(
      PACKAGE
          + "NormalFormulaRepository#impliedVolatility(double,double,double,double,double,double,PutCall)")
  static Object normal(Call call) {
    double target = call.<Double>argument(0);
    double numeraire = call.<Double>argument(5);
    return implied(call, sigma -> numeraire * price(call, sigma, call.argument(6)) - target);
  }

  /** For any model. The solver is immutable, so a copy can have functions that are observed. */
  @Rule(PACKAGE + "GenericImpliedVolatiltySolver#impliedVolatility(double,double)")
  static Object generic(Call call) {
    Object solver = call.receiver();
    Function<Double, Double> price = Members.get(solver, "priceFunc");
    Function<Double, double[]> withVega = Members.get(solver, "priceAndVegaFunc");
    double tolerance = Members.<Double>get(solver, "VOL_TOL");
    double target = call.<Double>argument(0);
    RootSearch search =
        RootSearch.scalar(call, Map.entry(price, target), sigma -> price.apply(sigma) - target);
    Function<Double, Double> observedPrice =
        x ->
            search.evaluate(
                new double[] {x}, u -> price.apply(u[0]), y -> new double[] {y - target});
    Function<Double, double[]> observedBoth =
        x ->
            search.evaluate(
                new double[] {x}, u -> withVega.apply(u[0]), y -> new double[] {y[0] - target});
    Object copy = Members.make(call.owner(), observedBoth);
    Members.set(copy, "priceFunc", observedPrice);
    call.setReceiver(copy);
    return search.root((Double) search.solve(), tolerance);
  }

  /** A price with no time value gets the volatility 0 whatever the arguments are. */
  private static double implied(Call call, DoubleUnaryOperator residual) {
    Members.require(call.owner(), "price");
    double[] numbers = new double[call.count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = call.argument(i) instanceof Double number ? number : 0;
    }
    if (Activity.of(numbers) == Activity.PASSIVE) {
      return (Double) Fallback.unlessNull(call.plain());
    }
    double volatility = Values.real((Double) Fallback.unlessNull(call.paused()));
    if (volatility == 0) {
      Values.pin(numbers);
      return volatility;
    }
    double root =
        Roots.of(
            numbers, u -> new double[] {residual.applyAsDouble(u[0])}, new double[] {volatility})[
            0];
    Values.guardSides(root, 0);
    return root;
  }

  private static double price(Call call, double volatility, Object side) {
    return Members.<Double>call(
        call.owner(),
        "price",
        call.argument(1),
        call.argument(2),
        call.argument(3),
        volatility,
        side);
  }
}
