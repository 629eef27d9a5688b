package dev.bytegrad.conformance.cases;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import dev.bytegrad.conformance.Case;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Erf;

/**
 * Means over seeded samples, in which single samples jump or bend. Each answer is the derivative of
 * the expectation, which an estimate can meet only within its sampling error.
 */
public final class Simulations implements Case.Suite {
  private static final int SAMPLES = 10_000;

  @Override
  public List<Case> cases() {
    return List.of(
        Case.of("digital option", Simulations::digital, 100, 0.05)
            .expecting(
                new double[] {exp(-0.05) * density(0.1) / 20, -exp(-0.05) * normal(-0.1)}, null),
        Case.of("curvature of a call", Simulations::call, 100)
            .expecting(new double[] {normal(0.1)}, new double[][] {{density(0.1) / 20}}),
        Case.of("rejection sampling", Simulations::meanOfGammaDraws, 0.6)
            .expecting(new double[] {1}, null));
  }

  private static double density(double z) {
    return exp(-z * z / 2) / sqrt(2 * PI);
  }

  private static double normal(double z) {
    return Erf.erfc(-z / sqrt(2)) / 2;
  }

  private static double overPaths(double spot, DoubleUnaryOperator payoff) {
    Random random = new Random(5);
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      sum += payoff.applyAsDouble(spot * exp(-0.02 + 0.2 * random.nextGaussian()));
    }
    return sum / SAMPLES;
  }

  private static double digital(double[] x) {
    return exp(-x[1]) * overPaths(x[0], s -> s > 100 ? 1 : 0);
  }

  private static double call(double[] x) {
    return overPaths(x[0], s -> max(s - 100, 0));
  }

  private static double meanOfGammaDraws(double[] x) {
    var gamma = new GammaDistribution(new Well19937c(7), x[0], 1);
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      sum += gamma.sample();
    }
    return sum / SAMPLES;
  }
}
