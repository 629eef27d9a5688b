package dev.bytegrad.rules.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;
import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A point, and the first and second derivatives that a function should have there.
 *
 * @param hessian row by row
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReferencePoint(double[] x, double[] gradient, double[] hessian) {
  /** The weights that extrapolate central differences over 1, 2, 3 and 4 steps to none. */
  private static final double[] WEIGHTS = {1.6, -0.8, 8.0 / 35, -1.0 / 35};

  /** From the numbers of the point, the gradient and the Hessian's upper triangle. */
  public static ReferencePoint parse(int inputs, String row) {
    double[] numbers = Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] hessian = new double[inputs * inputs];
    for (int i = 0, next = 2 * inputs; i < inputs; i++) {
      for (int j = i; j < inputs; j++, next++) {
        hessian[i * inputs + j] = numbers[next];
        hessian[j * inputs + i] = numbers[next];
      }
    }
    return new ReferencePoint(
        Arrays.copyOf(numbers, inputs), Arrays.copyOfRange(numbers, inputs, 2 * inputs), hessian);
  }

  /** From Richardson's differences of plain calls, which never use the point itself. */
  public static ReferencePoint measure(ToDoubleFunction<double[]> f, double... x) {
    int n = x.length;
    double[] gradient = new double[n];
    double[] hessian = new double[n * n];
    for (int i = 0; i < n; i++) {
      ToDoubleFunction<double[]> slope = slope(f, i, stepFor(x[i]));
      gradient[i] = slope.applyAsDouble(x);
      for (int j = i; j < n; j++) {
        hessian[i * n + j] = slope(slope, j, 0.77 * stepFor(x[j])).applyAsDouble(x);
        hessian[j * n + i] = hessian[i * n + j];
      }
    }
    return new ReferencePoint(x, gradient, hessian);
  }

  /** Holds a function to its own differences. */
  public static void assertSmooth(ToDoubleFunction<double[]> f, double... x) {
    measure(f, x).check(f, 1e-6);
  }

  /** The same for a multiple of the function. */
  public ReferencePoint times(double factor) {
    return new ReferencePoint(
        x,
        Arrays.stream(gradient).map(g -> g * factor).toArray(),
        Arrays.stream(hessian).map(h -> h * factor).toArray());
  }

  /** Checks with all inputs active, and with each alone. */
  public void check(ToDoubleFunction<double[]> f, double tolerance) {
    Expectation.of(f, x).tolerance(tolerance).hasGradient(gradient).hasHessian(hessian);
    for (int i = 0; x.length > 1 && i < x.length; i++) {
      ToDoubleFunction<double[]> alone = alone(f, i);
      Recording recording = Derivatives.record(alone, x[i]);
      String where = "input " + i + " alone at " + Arrays.toString(x);
      assertThat(recording.warnings()).as(where).isEmpty();
      assertThat(Derivatives.gradient(alone, x[i])[0])
          .as(where)
          .isCloseTo(gradient[i], within(tolerance * size(gradient)));
      assertThat(recording.hessian()[0][0])
          .as(where)
          .isCloseTo(hessian[i * x.length + i], within(tolerance * size(hessian)));
    }
  }

  /** Checks a replay here, of a recording that was made elsewhere. */
  public void checkReplay(ToDoubleFunction<double[]> f, double tolerance, double... start) {
    Expectation.of(f, x).tolerance(tolerance).replaysFrom(start, gradient);
  }

  private ToDoubleFunction<double[]> alone(ToDoubleFunction<double[]> f, int input) {
    return p -> f.applyAsDouble(with(x, input, p[0]));
  }

  private static double size(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return largest == 0 ? 1 : largest;
  }

  private static double stepFor(double value) {
    return 0.004 * (Math.abs(value) < 1e-6 ? 1 : Math.abs(value));
  }

  private static ToDoubleFunction<double[]> slope(
      ToDoubleFunction<double[]> f, int input, double step) {
    return p -> {
      double sum = 0;
      for (int k = 1; k <= WEIGHTS.length; k++) {
        double rise =
            f.applyAsDouble(with(p, input, p[input] + k * step))
                - f.applyAsDouble(with(p, input, p[input] - k * step));
        sum += WEIGHTS[k - 1] * rise / (2 * k * step);
      }
      return sum;
    };
  }

  private static double[] with(double[] point, int input, double value) {
    double[] moved = point.clone();
    moved[input] = value;
    return moved;
  }
}
