package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.MATH;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/** The saddle-point expansion behind the Poisson and binomial probabilities. */
final class CountRules {
  private CountRules() {}

  /** The original's series ends at once where the count equals the mean. */
  @Rule(MATH + "distribution.SaddlePointExpansion#getDeviancePart")
  @Rule(HIPPARCHUS + "distribution.discrete.SaddlePointExpansion#getDeviancePart")
  @Rule(STATISTICS + "SaddlePointExpansionUtils#getDeviancePart")
  static @Nullable Object deviance(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(
        call, () -> v[1] - v[0] - Regions.positive(v[0]) * Math.log(Regions.positive(v[1]) / v[0]));
  }

  /** Its callers pass chances that add up to 1. */
  @Rule(MATH + "distribution.SaddlePointExpansion#logBinomialProbability")
  @Rule(HIPPARCHUS + "distribution.discrete.SaddlePointExpansion#logBinomialProbability")
  @Rule(STATISTICS + "SaddlePointExpansionUtils#logBinomialProbability")
  static @Nullable Object logBinomial(Call call) {
    double[] v = Proxies.numbers(call);
    return Proxies.derive(call, () -> logPower(v[2], v[0]) + logPower(v[3], v[1] - v[0]));
  }

  private static double logPower(double chance, double count) {
    return count == 0 ? 0 : count * Math.log(Regions.positive(chance));
  }
}
