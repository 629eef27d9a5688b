package dev.bytegrad.rules.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.rules.Expectation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The derivatives of linear solves, from elimination and differences in 80 digits. */
final class ExactSolves {
  private static final MathContext DIGITS = new MathContext(80);
  private static final BigDecimal STEP = new BigDecimal("1e-20");

  /** The rows of {@code [A | b]} by the inputs. It must be affine, and exact for round inputs. */
  private final Function<double[], double[][]> system;

  private final double[] x;

  ExactSolves(Function<double[], double[][]> system, double... x) {
    this.system = system;
    this.x = x;
  }

  /** The result that all tests take of a solution. */
  static double weighted(double[] solution) {
    double sum = 0;
    for (int i = 0; i < solution.length; i++) {
      sum += (i + 1) * solution[i];
    }
    return sum;
  }

  static double[][] matrix(double[][] system) {
    return Arrays.stream(system)
        .map(row -> Arrays.copyOf(row, row.length - 1))
        .toArray(double[][]::new);
  }

  static double[] right(double[][] system) {
    return Arrays.stream(system).mapToDouble(row -> row[row.length - 1]).toArray();
  }

  static List<Concern> warnings(ToDoubleFunction<double[]> f, double... x) {
    List<Concern> concerns = new ArrayList<>();
    double value =
        Engine.valueAndGradient(
            f, x, new double[x.length], all -> all.forEach(one -> concerns.add(one.concern())));
    assertThat(value).isEqualTo(f.applyAsDouble(x.clone()));
    return concerns;
  }

  /** Of the function that solves the system in this way. */
  Expectation expect(Function<double[][], double[]> solver) {
    return Expectation.of(p -> weighted(solver.apply(system.apply(p))), x).tolerance(1e-9);
  }

  /** Holds a way to solve it to first and second derivatives. */
  void check(Function<double[][], double[]> solver) {
    expect(solver).hasGradient(gradient()).hasHessian(hessian());
  }

  double[] gradient() {
    return IntStream.range(0, x.length)
        .mapToDouble(
            i -> at(i, 1, i, 0).subtract(at(i, 0, i, 0)).divide(STEP, DIGITS).doubleValue())
        .toArray();
  }

  private double[] hessian() {
    double[] hessian = new double[x.length * x.length];
    for (int k = 0; k < hessian.length; k++) {
      int i = k / x.length;
      int j = k % x.length;
      BigDecimal mixed =
          at(i, 1, j, 1).subtract(at(i, 1, j, 0)).subtract(at(i, 0, j, 1)).add(at(i, 0, j, 0));
      hessian[k] = mixed.divide(STEP.pow(2), DIGITS).doubleValue();
    }
    return hessian;
  }

  /** The result after so many steps of two inputs, from the normal equations. */
  private BigDecimal at(int i, int stepsOfI, int j, int stepsOfJ) {
    double[][] here = system.apply(x);
    double[][] alongI = moved(i, stepsOfI);
    double[][] alongJ = moved(j, stepsOfJ);
    int n = here[0].length - 1;
    BigDecimal[][] normal = new BigDecimal[n][n + 1];
    Arrays.stream(normal).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    for (int r = 0; r < here.length; r++) {
      BigDecimal[] row = new BigDecimal[n + 1];
      for (int c = 0; c <= n; c++) {
        BigDecimal slope = new BigDecimal(alongI[r][c] + alongJ[r][c] - 2 * here[r][c]);
        row[c] = new BigDecimal(here[r][c]).add(slope.multiply(STEP));
      }
      for (int c = 0; c < n; c++) {
        addMultiple(normal[c], row[c], row);
      }
    }
    return weightedSolution(normal);
  }

  private double[][] moved(int input, int steps) {
    double[] p = x.clone();
    p[input] += steps;
    return system.apply(p);
  }

  private static BigDecimal weightedSolution(BigDecimal[][] rows) {
    int n = rows.length;
    for (int k = 0; k < n; k++) {
      for (int r = 0; r < n; r++) {
        if (r != k) {
          addMultiple(rows[r], rows[r][k].divide(rows[k][k], DIGITS).negate(), rows[k]);
        }
      }
    }
    return IntStream.range(0, n)
        .mapToObj(k -> rows[k][n].divide(rows[k][k], DIGITS).multiply(BigDecimal.valueOf(k + 1L)))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static void addMultiple(BigDecimal[] sum, BigDecimal factor, BigDecimal[] row) {
    Arrays.setAll(sum, c -> sum[c].add(factor.multiply(row[c]), DIGITS));
  }
}
