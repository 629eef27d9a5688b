package dev.bytegrad.warnings;

import static dev.bytegrad.Warning.Kind.FRAGILE_DECISION;
import static dev.bytegrad.warnings.BothTapes.assertQuiet;
import static dev.bytegrad.warnings.BothTapes.assertWarns;
import static dev.bytegrad.warnings.BothTapes.onTape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;
import dev.bytegrad.Warning;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A decision warns if a tiny move of the inputs would change it, and not otherwise. */
class FragileDecisionsIT {
  private static void assertFragile(String inputs, ToDoubleFunction<double[]> f, double... x) {
    assertWarns(FRAGILE_DECISION, inputs, f, x);
  }

  private static double growth(double rate, double time, double tolerance) {
    return Math.abs(rate) < tolerance ? time : Math.expm1(rate * time) / rate;
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 1e-12, 1e-8, 1e-5})
  void aLimitWithinATolerance(double tolerance) {
    assertFragile("x[0]", x -> growth(x[0], x[1], tolerance), 0, 2);
    assertQuiet(x -> growth(x[0], x[1], tolerance), 0.05, 2);
  }

  @Test
  void aZeroThatRoundingHasMissed() {
    assertFragile("x[0]", x -> growth(x[0] + 0.2 - 0.3, x[1], 1e-12), 0.1, 2);
    assertFragile("x[0]", x -> growth(x[0], x[1], 1e-12), 0.1 + 0.2 - 0.3, 2);
  }

  @Test
  void aLooseToleranceOnLargeNumbers() {
    assertFragile("x[0]", x -> Math.abs(x[0] - 1e6) < 0.005 ? x[1] : x[0] * x[1] / 1e6, 1e6, 2);
  }

  @Test
  void aSeriesThatHoldsFarAroundThePointIsNone() {
    assertQuiet(x -> Math.abs(x[0]) < 1e-3 ? 1 - x[0] * x[0] / 6 : Math.sin(x[0]) / x[0], 0);
  }

  @Test
  void inputsThatAreTinyByNature() {
    assertQuiet(x -> x[0] > 0 ? Iterations.exponentialSeries(x[0] / x[1]) : 0, 1.6e-19, 4e-19);
  }

  @Test
  void aBoundaryWithinTheMove() {
    assertFragile("x[0]", x -> x[0] > 3 ? x[0] * x[1] : 3 * x[1] * x[1], 3 + 1e-7, 2);
    assertQuiet(x -> x[0] > 3 ? x[0] * x[1] : 3 * x[1] * x[1], 3 + 5e-5, 2);
  }

  @Test
  void aMoveThatOnlyTheSecondOrderShows() {
    assertFragile("x[0] and x[1]", x -> x[0] * x[0] + x[1] * x[1] < 1e-16 ? 1 : x[0], 0, 0);
    assertFragile("x[0]", x -> (x[0] - 1) * (x[0] - 1) < 1e-20 ? 1 : x[0], 1);
    assertFragile("x[0]", x -> Math.pow(x[0] - 1, 2) == 0 ? 1 : x[0], 1);
    assertFragile("x[0]", x -> Math.cos(x[0]) > 1 - 1e-14 ? 1 : x[0], 0);
    assertFragile("x[0] and x[1]", x -> Iterations.dot(x, x.clone()) > 0 ? x[0] : 0, 0, 0);
    assertFragile("x[0] and x[1]", x -> Math.hypot(x[0], x[1] - 2) < 1e-9 ? 0 : x[0], 0, 2);
    assertFragile("x[0]", x -> Math.sqrt(x[0] * x[0]) < 1e-9 ? 0 : x[0], 0);
  }

  /** The tape lists only so many kinks, and must not take the others for still. */
  @Test
  void theSameAfterVeryManyZeros() {
    ToDoubleFunction<double[]> f =
        x -> {
          double sum = 0;
          for (int i = 0; i < 5000; i++) {
            sum += Math.abs(x[0]);
          }
          return sum + (Math.abs(x[1]) < 1e-12 ? 0 : x[1]);
        };
    assertFragile("x[1]", f, 0, 0);
  }

  @Test
  void aGraphSeesAMaximumOfWhatIsCompared() {
    ToDoubleFunction<double[]> cosine =
        x -> x[0] / Math.sqrt(x[0] * x[0] + (x[1] - 1) * (x[1] - 1) * 4) > 1 - 1e-14 ? 0 : x[1];
    assertThat(Derivatives.record(cosine, 2, 1).warnings()).isNotEmpty();
    assertThat(Derivatives.record(x -> x[0] + 1 / x[0] <= 2 ? 2 : x[0] * x[0], 1).warnings())
        .extracting(Warning::kind)
        .contains(FRAGILE_DECISION);
  }

  /** Simpson's rule is exact for the first derivative of the integrand, and not for its second. */
  @Test
  void aGraphSeesASecondDerivativeThatHasNotConverged() {
    ToDoubleFunction<double[]> f = x -> Iterations.simpson(t -> Math.exp(x[0] * t * t), 0, 3);
    assertThat(Derivatives.gradient(f, 0)[0]).isCloseTo(9, within(1e-12));
    assertThat(onTape(f, 0)).isEmpty();
    assertThat(Derivatives.record(f, 0).warnings())
        .extracting(Warning::kind)
        .contains(FRAGILE_DECISION);
    assertQuiet(f, 0.1);
  }

  @Test
  void aDecisionThatNoMoveCanChange() {
    assertQuiet(x -> x[0] * x[0] >= 0 ? x[0] : 0, 0);
    assertQuiet(x -> Math.abs(x[0]) < 0 ? 0 : x[0], 0);
    assertQuiet(x -> x[0] != 3 ? x[0] : 0, 3 + 1e-9);
  }

  @Test
  void equalValuesThatMoveTogether() {
    assertQuiet(x -> x[0] * x[1] == x[1] * x[0] ? x[0] : x[1], 1.3, 0.7);
    assertQuiet(x -> Math.abs((x[0] + x[1]) - x[1] - x[0]) < 1e-12 ? x[0] : x[1], 1.3, 0.7);
    assertQuiet(
        x -> Math.pow(Math.sin(x[0]), 2) + Math.pow(Math.cos(x[0]), 2) > 1 ? x[0] : 2 * x[0], 0.3);
    assertQuiet(x -> Math.abs(x[0] - x[0] * 1) <= Double.MIN_VALUE ? x[0] : 0, 1.3);
    assertQuiet(x -> Math.max(x[0] - 5, 0) > 0 ? 1 : x[0], 1.3);
  }

  @Test
  void theDistanceOfAPointFromItself() {
    ToDoubleFunction<double[]> f =
        x -> {
          double sum = 0;
          for (double a : x) {
            for (double b : x) {
              double square = (a - b) * (a - b);
              sum += square == 0 ? 1 : Math.exp(-Math.sqrt(square));
            }
          }
          return sum;
        };
    assertQuiet(f, 0.3, 1.1, 2.5);
    assertFragile("x[0] and x[2]", f, 0.3, 1.1, 0.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-10, 1e-15})
  void aBisectionInsideAFormula(double tolerance) {
    assertFragile("x[0]", x -> x[0] * Iterations.bisect(u -> u * u - x[0], 0, 4, tolerance), 2);
  }

  @Test
  void aSolverThatStartsAtItsAnswer() {
    assertFragile("x[0]", x -> x[0] * Iterations.newton(x[0], 2, 1e-12), 8);
    assertFragile("x[0]", x -> x[0] * Iterations.newton(x[0], 2, 1e-6), 8);
    double root = Iterations.fixedPoint(0.8, 0);
    assertFragile("x[0]", x -> x[0] * Iterations.fixedPoint(x[0], root), 0.8);
    assertFragile("x[0]", x -> x[0] * Iterations.conjugateGradients(x[0], 0.2, 0.6), 2);
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  @Test
  void aSumOfSquaredDifferences() {
    assertFragile(
        "x[0] and x[1]", x -> squaredDistance(x, new double[] {1, 2}) < 1e-20 ? 0 : x[0], 1, 2);
    assertFragile(
        "x[0] and x[1]", x -> squaredDistance(x, new double[] {x[1], x[0]}) > 0 ? x[0] : 0, 3, 3);
    assertQuiet(
        x -> squaredDistance(x, new double[] {x[0] * 1, x[1] + 0}) > 0 ? 0 : x[0] * x[1], 1, 2);
    assertQuiet(x -> Iterations.dot(x, new double[2]) > 0 ? 0 : x[0] * x[1], 1, 2);
  }

  @Test
  void aSeriesThatStopsAtOnce() {
    assertFragile("x[0]", x -> x[1] * Iterations.exponentialSeries(x[0]), 0, 3);
  }

  @Test
  void solversWhoseDerivativesHaveConverged() {
    Random random = new Random(1);
    for (int point = 0; point < 200; point++) {
      double a = 0.1 + 0.8 * random.nextDouble();
      assertQuiet(x -> Iterations.newton(x[0], 1, 1e-15), a);
      assertQuiet(x -> Iterations.newton(x[0], 1, 1e-10), 100 * a);
      assertQuiet(x -> Iterations.heron(x[0]), a);
      assertQuiet(x -> Iterations.secant(u -> Math.exp(u) - 1 - x[0], 0, 1), a);
      assertQuiet(x -> Iterations.fixedPoint(x[0], 0), a);
      assertQuiet(x -> Iterations.exponentialSeries(x[0]), 5 * a);
      assertQuiet(x -> Iterations.conjugateGradients(x[0], 0, 0), 2 + a);
    }
  }

  @Test
  void anIntegratorAtRest() {
    assertFragile("x[0]", x -> Iterations.integrate((t, y) -> x[0] - 5 * y, 1, 10), 5);
    assertQuiet(x -> Iterations.integrate((t, y) -> x[0] - 5 * y, 1, 1), 3);
  }

  @Test
  void aRunningSumIsJudgedAsItWasThen() {
    ToDoubleFunction<double[]> f =
        x -> {
          double sum = 0;
          double zeros = 0;
          for (int i = 0; i < 3; i++) {
            sum += i == 1 ? -x[0] : x[0];
            zeros += sum == 0 ? 1 : 0;
          }
          return sum * zeros;
        };
    assertQuiet(f, 1.5);
  }

  @Test
  void aRoundingAtItsBoundary() {
    assertFragile("x[0]", x -> x[0] * Math.floor(x[0]), 2);
    assertFragile("x[0]", x -> x[0] * Math.round(x[0]), 2.5);
    assertFragile("x[0]", x -> x[0] * (int) x[0], 3);
    assertQuiet(x -> x[0] + x[0] * (int) x[0], 0);
    assertQuiet(x -> x[0] * Math.round(x[0]), 2);
  }

  private static double checkedRoot(double variance) {
    if (variance < 0 || variance > 1e9) {
      throw new IllegalArgumentException("The variance is " + variance);
    }
    return variance + 1;
  }

  private static double positive(double a) {
    if (a <= 0) {
      throw new IllegalArgumentException();
    }
    return a;
  }

  @Test
  void aCheckOfAnArgumentDecidesNothing() {
    assertQuiet(x -> checkedRoot(x[0]), 0);
  }

  @Test
  void aCheckThatFailsAndIsCaughtDoes() {
    ToDoubleFunction<double[]> f =
        x -> {
          try {
            return Math.sin(positive(x[0])) + x[1];
          } catch (IllegalArgumentException e) {
            return x[1];
          }
        };
    assertFragile("x[0]", f, 0, 1);
  }

  @Test
  void aTestThatOnlyPrintsDecidesNothing() {
    System.Logger logger = System.getLogger("prices");
    ToDoubleFunction<double[]> f =
        x -> {
          if (x[0] == 0) {
            logger.log(System.Logger.Level.TRACE, "The rate is " + x[0]);
          }
          return x[0] * x[1];
        };
    assertQuiet(f, 0, 2);
  }

  private static double call(double spot, double strike, int paths) {
    Random random = new Random(3);
    double sum = 0;
    for (int i = 0; i < paths; i++) {
      double end = spot * Math.exp(0.2 * random.nextGaussian());
      sum += end > strike ? end - strike : 0;
    }
    return sum / paths;
  }

  @Test
  void pathsThatLieNearAStrikeByChance() {
    for (int k = 0; k < 5; k++) {
      assertQuiet(x -> call(x[0], x[1], 200_000), 100 + k, 100);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void sortedNumbersThatLieNearEachOtherByChance(int count) {
    ToDoubleFunction<double[]> median =
        x -> {
          Arrays.sort(x);
          return x[x.length / 2];
        };
    for (int seed = 0; seed < 5; seed++) {
      assertQuiet(median, new Random(seed).doubles(count).toArray());
    }
  }

  @Test
  void aTieOrASearchAmongManyPaths() {
    assertFragile("x[1]", x -> call(x[0], 100, 200_000) * (x[1] == 1 ? 1 : x[1]), 100, 1);
    assertFragile(
        "x[1]",
        x -> call(x[0], 100, 200_000) * x[1] * Iterations.bisect(u -> u * u - x[1], 0, 4, 1e-8),
        100,
        2);
  }

  @Test
  void aDecisionOnAnotherThread() {
    assertFragile(
        "x[0]",
        x -> {
          double gap = x[0] - 1;
          return CompletableFuture.supplyAsync(() -> growth(gap, x[1], 1e-12)).join();
        },
        1,
        2);
  }

  private static double cubeRoot(double a) {
    return Derivatives.root(u -> u * u * u - a, () -> Math.cbrt(a));
  }

  @Test
  void aDecisionOnARoot() {
    assertFragile("x[0]", x -> growth(cubeRoot(x[0]) - 2, x[1], 1e-12), 8, 2);
    assertQuiet(x -> Math.abs(Math.pow(cubeRoot(x[0]), 3) - x[0]) < 1e-12 ? x[0] : 0, 8);
    assertQuiet(x -> Math.abs(Math.pow(cubeRoot(x[0]), 3) - x[0]) < 1e-12 ? x[0] : 0, 7.3);
  }

  /** Solves A u + u³ = b by Newton's method, with matrices that a tape keeps as blocks. */
  private static double newtonWithMatrices(double load, double[] start) {
    int n = start.length;
    SimpleMatrix a = new SimpleMatrix(n, n);
    for (int i = 0; i < n * n; i++) {
      a.set(i / n, i % n, i / n == i % n ? 4 + load : Math.sin(i) / n);
    }
    SimpleMatrix u = new SimpleMatrix(start);
    while (true) {
      SimpleMatrix residual = a.mult(u).plus(u.elementPower(3)).minus(load);
      if (residual.elementMaxAbs() < 1e-12) {
        IntStream.range(0, n).forEach(i -> start[i] = Derivatives.constant(u.get(i)));
        return u.elementSum() * load;
      }
      SimpleMatrix bend = SimpleMatrix.diag(u.elementPower(2).scale(3).getDDRM().data);
      u.setTo(u.minus(a.plus(bend).solve(residual)));
    }
  }

  @Test
  void aSolverWhoseStepsAreBlocks() {
    double[] answer = new double[40];
    for (double load : new double[] {0.7, 1.9, 3.1}) {
      assertQuiet(x -> newtonWithMatrices(x[0], new double[40]), load);
      newtonWithMatrices(load, answer);
      assertThat(onTape(x -> newtonWithMatrices(x[0], answer.clone()), load))
          .extracting(Warning::kind)
          .containsOnly(FRAGILE_DECISION);
    }
  }

  @Test
  void theStepsOfALoop() {
    ToDoubleFunction<double[]> f =
        x -> {
          double rate = x[0];
          return Derivatives.iterate(
              s -> new double[] {s[0] + growth(rate, s[0], 1e-12), s[1] == 0 ? 0 : s[1] + 1},
              new double[] {x[1], 0},
              5)[0];
        };
    assertThat(onTape(f, 0, 0.1)).extracting(Warning::kind).containsExactly(FRAGILE_DECISION);
    assertThat(Derivatives.record(f, 0, 0.1).warnings()).hasSize(1);
    assertQuiet(f, 0.05, 0.1);
  }

  @Test
  void anInnerDerivativeWarnsTheOuter() {
    ToDoubleFunction<double[]> f =
        x -> Derivatives.record(t -> growth(x[0], t[0] * t[0], 1e-12), x[1]).gradient()[0];
    assertFragile("x[0]", f, 0, 2);
  }

  @Test
  void aReplayHasTheWarningsOfItsOwnPoint() {
    Recording inside = Derivatives.record(x -> x[0] >= 1 ? x[0] * x[0] : x[0], 2);
    assertThat(inside.warnings()).isEmpty();
    assertThat(inside.at(1 + 1e-9).warnings())
        .extracting(Warning::kind)
        .containsOnly(FRAGILE_DECISION);
    assertThat(inside.at(1).at(3).warnings()).isEmpty();
  }

  @Test
  void sortedValuesThatAreEqual() {
    ToDoubleFunction<double[]> median =
        x -> {
          double[] sorted = {x[0], x[1], x[2], x[0] * 1};
          Arrays.sort(sorted);
          return sorted[1];
        };
    assertQuiet(median, 2, 7, 1);
    assertFragile("x[0] and x[2]", median, 2, 7, 2);
  }
}
