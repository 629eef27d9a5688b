package dev.bytegrad.rules.fourier;

import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Holds the derivatives of a linear map to its columns, which plain calls on unit vectors give. */
final class LinearMaps {
  private LinearMaps() {}

  /** Small whole numbers, with zeros and repeats. */
  static double[] signal(int n) {
    return IntStream.range(0, n).mapToDouble(i -> i * i % 5 - 1).toArray();
  }

  static double weighted(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += Math.cos(1.0 + (double) i * i) * values[i];
    }
    return sum;
  }

  static void check(String name, int inputs, UnaryOperator<double[]> map) {
    ToDoubleFunction<double[]> f = x -> weighted(map.apply(x.clone()));
    double constant = f.applyAsDouble(new double[inputs]);
    double[] expected = new double[inputs];
    for (int i = 0; i < inputs; i++) {
      double[] unit = new double[inputs];
      unit[i] = 1;
      expected[i] = f.applyAsDouble(unit) - constant;
    }
    try {
      Expectation.of(f, signal(inputs)).hasTapeGradient(expected);
    } catch (AssertionError e) {
      throw new AssertionError(name, e);
    }
  }

  /** The sum of squares. */
  static double energy(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
