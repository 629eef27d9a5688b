package dev.bytegrad.verify;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A simulation of a lognormal price with a volatility of 20%, after one year. */
public final class SeededPaths {
  private static final double[] GROWTH = growth(5000);

  private SeededPaths() {}

  /** The mean of a payoff of the price. */
  public static double mean(double spot, DoubleUnaryOperator payoff) {
    double sum = 0;
    for (double growth : GROWTH) {
      sum += payoff.applyAsDouble(spot * growth);
    }
    return sum / GROWTH.length;
  }

  private static double[] growth(int paths) {
    Random random = new Random(3);
    double[] growth = new double[paths];
    for (int i = 0; i < paths; i++) {
      growth[i] = Math.exp(-0.02 + 0.2 * random.nextGaussian());
    }
    return growth;
  }
}
