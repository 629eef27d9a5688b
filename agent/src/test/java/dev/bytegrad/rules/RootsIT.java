package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import dev.bytegrad.Recording;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.engine.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Derivatives.root} and {@code roots}. */
class RootsIT {
  static double bisect(DoubleUnaryOperator f, double low, double high) {
    double a = low;
    double b = high;
    for (int i = 0; i < 70; i++) {
      double middle = (a + b) / 2;
      if (f.applyAsDouble(middle) > 0) {
        b = middle;
      } else {
        a = middle;
      }
    }
    return a;
  }

  static double squareRoot(double square) {
    DoubleUnaryOperator residual = u -> u * u - square;
    return Derivatives.root(residual, () -> bisect(residual, 0, 100));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 2, 4, 100})
  void aRootHasTheDerivativesOfItsClosedForm(double a) {
    double s = Math.sqrt(a);
    Expectation.of(x -> x[1] * squareRoot(x[0]), a, 3)
        .hasGradient(1.5 / s, s)
        .hasHessian(-0.75 / (a * s), 0.5 / s, 0.5 / s, 0)
        .replaysFrom(new double[] {1.7 * a, 1}, 1.5 / s, s);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 8, 16})
  void aRootIsRightAtEveryOrder(int order) {
    double[] terms = Derivatives.derivatives(RootsIT::squareRoot, 1, order);
    double expected = 1;
    for (int k = 1; k <= order; k++) {
      expected *= 1.5 - k;
      assertThat(terms[k])
          .as("order %s", k)
          .isCloseTo(expected, within(1e-10 * Math.abs(expected)));
    }
  }

  @Test
  void aRecordingIsExactToOrderTenAndRefusesMore() {
    Recording recording = Derivatives.record(x -> squareRoot(x[0]), 1);
    assertThat(recording.taylor(10, new double[] {1})[10])
        .isCloseTo(-2431.0 / 262144, within(1e-13));
    assertThatThrownBy(() -> recording.taylor(11, new double[] {1}))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("order 10");
  }

  @Test
  void threeNestedDerivativesSeeTheRoot() {
    DoubleUnaryOperator first = a -> Derivatives.derivative(RootsIT::squareRoot, a);
    DoubleUnaryOperator second = a -> Derivatives.derivative(first, a);
    assertThat(Derivatives.derivative(second, 4)).isCloseTo(3.0 / 256, within(1e-14));
  }

  @Test
  void aResidualMayItselfFindRoots() {
    ToDoubleFunction<double[]> square =
        x -> {
          DoubleUnaryOperator residual = u -> squareRoot(u * x[1]) - x[0];
          return Derivatives.root(residual, () -> bisect(residual, 0.01, 50));
        };
    Expectation.of(square, 3, 2).hasGradient(3, -2.25).hasHessian(1, -1.5, -1.5, 2.25);
  }

  @Test
  void aResidualMayTakeADerivativeAndSoMayItsSolver() {
    ToDoubleFunction<double[]> argmin =
        x -> {
          DoubleUnaryOperator slope = u -> Derivatives.derivative(v -> Math.exp(v) - x[0] * v, u);
          return Derivatives.root(slope, () -> bisect(slope, -5, 5));
        };
    Expectation.of(argmin, 2).hasGradient(0.5).hasHessian(-0.25);
  }

  @Test
  void theSolverRunsOnceAndLeavesNothingBehind() {
    int[] runs = {0};
    ToDoubleFunction<double[]> f =
        x ->
            Derivatives.root(
                u -> u - x[0],
                () -> {
                  runs[0]++;
                  double u = 0;
                  for (int i = 0; i < 100_000; i++) {
                    u = u == x[0] ? u : (u + x[0]) / 2;
                  }
                  return u;
                });
    assertThat(Derivatives.gradient(f, 3)).containsExactly(1);
    assertThat(Engine.lastTapeBytes()).isLessThan(1000);
    Recording recording = Derivatives.record(f, 3);
    assertThat(recording.listing().lines().count()).isLessThan(200);
    assertThat(recording.warnings()).isEmpty();
    assertThat(runs[0]).isEqualTo(2);
  }

  @Test
  void whatTheResidualLeavesBehindFollowsTheRoot() {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] cube = {0};
          DoubleUnaryOperator residual =
              u -> {
                cube[0] = u * u * u;
                return u * u - x[0];
              };
          Derivatives.root(
              residual,
              () -> {
                double u = Math.sqrt(x[0]);
                residual.applyAsDouble(u);
                return u;
              });
          return cube[0];
        };
    Expectation.of(f, 4).hasGradient(3).hasHessian(0.375);
  }

  @Test
  void aPassiveRootStaysAPlainNumber() {
    assertThat(Derivatives.gradient(x -> x[0] * Double.parseDouble("" + squareRoot(4)), 3))
        .containsExactly(2);
  }

  @Test
  void thousandsOfRootsOnSeveralThreads() {
    int n = 4000;
    ToDoubleFunction<double[]> f =
        x ->
            IntStream.rangeClosed(1, n)
                .parallel()
                .mapToDouble(k -> squareRoot(x[0] * k) / Math.sqrt(k))
                .sum();
    assertThat(Derivatives.gradient(f, 1)[0]).isCloseTo(n / 2.0, within(1e-8));
    assertThat(Derivatives.hessian(f, 1)[0][0]).isCloseTo(-n / 4.0, within(1e-8));
  }

  @Test
  void aResidualMayUseSeveralThreads() {
    ToDoubleFunction<double[]> f =
        x ->
            Derivatives.root(
                u -> IntStream.range(0, 2000).parallel().mapToDouble(k -> u * u * u - x[0]).sum(),
                () -> Math.cbrt(x[0]));
    Expectation.of(f, 8).hasGradient(1.0 / 12).hasHessian(-1.0 / 144);
  }

  @Test
  void aResidualMayIterate() {
    ToDoubleFunction<double[]> f =
        x ->
            Derivatives.root(
                u ->
                    Derivatives.iterate(s -> new double[] {s[0] * u}, new double[] {1}, 5)[0]
                        - x[0],
                () -> Math.pow(x[0], 0.2));
    Expectation.of(f, 32).hasGradient(1.0 / 80);
  }

  @Test
  void aSlopeOfZeroIsRefusedWithItsLine() {
    ToDoubleFunction<double[]> f = x -> Derivatives.root(u -> u * u - x[0], () -> 0);
    assertThatThrownBy(() -> Derivatives.gradient(f, 0))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("RootsIT.java:")
        .hasMessageContaining("slope");
    assertThatThrownBy(() -> Derivatives.hessian(f, 0))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("RootsIT.java:");
  }

  @Test
  void anAnswerThatIsNoRootGetsAWarning() {
    ToDoubleFunction<double[]> f = x -> Derivatives.root(u -> u * u - x[0], () -> 2.1);
    List<RecordedWarning> onTape = new ArrayList<>();
    Engine.valueAndGradient(f, new double[] {4}, new double[1], onTape::addAll);
    assertThat(onTape).singleElement().asString().contains("RootsIT.java:", "not near 0");
    assertThat(Derivatives.record(f, 4).warnings())
        .singleElement()
        .asString()
        .contains("RootsIT.java:", "not near 0");
  }

  @Test
  void aReplayStopsWhereItCannotFindTheRootAgain() {
    Recording recording = Derivatives.record(x -> squareRoot(x[0]), 1);
    assertThatThrownBy(() -> recording.at(-1)).isInstanceOf(BranchChangedException.class);
    assertThatThrownBy(() -> recording.at(5000)).isInstanceOf(BranchChangedException.class);
    assertThatThrownBy(() -> recording.over(new Interval(0.9, 1.1)))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContainingAll("rule", "RootsIT.java:");
  }

  @Test
  void theSolversExceptionReachesTheCallerAndRecordingGoesOn() {
    ToDoubleFunction<double[]> f =
        x -> {
          try {
            return Derivatives.root(
                u -> u,
                () -> {
                  throw new IllegalStateException();
                });
          } catch (IllegalStateException e) {
            return x[0] * x[0];
          }
        };
    Expectation.of(f, 3).hasGradient(6);
  }

  @Test
  void twoUnknownsInPolarCoordinates() {
    ToDoubleFunction<double[]> angle =
        x ->
            Derivatives.roots(
                u -> new double[] {u[1] * Math.cos(u[0]) - x[0], u[1] * Math.sin(u[0]) - x[1]},
                () -> new double[] {Math.atan2(x[1], x[0]), Math.hypot(x[0], x[1])})[0];
    Expectation.of(angle, 2, 0)
        .hasGradient(0, 0.5)
        .hasHessian(0, -0.25, -0.25, 0)
        .replaysFrom(new double[] {2.3, 0.4}, 0, 0.5);
  }

  /**
   * Each unknown is √a times a known number. The equations couple neighbours, and come in reverse.
   */
  private static double gridSum(double a, int width, int height) {
    int n = width * height;
    double[] known = IntStream.range(0, n).mapToDouble(i -> 1 + i % 3).toArray();
    UnaryOperator<double[]> residual =
        u -> {
          double[] r = new double[n];
          for (int i = 0; i < n; i++) {
            double sum = u[i] * u[i] - a * known[i] * known[i];
            for (int j : new int[] {i - 1, i + 1, i - width, i + width}) {
              sum += j < 0 || j >= n ? 0 : 1e3 * (u[i] / known[i] - u[j] / known[j]);
            }
            r[n - 1 - i] = sum;
          }
          return r;
        };
    double[] u =
        Derivatives.roots(
            residual, () -> Arrays.stream(known).map(k -> k * Math.sqrt(a)).toArray());
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += u[i] / known[i];
    }
    return sum / n;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5, 30})
  void coupledUnknownsOnAGrid(int width) {
    Expectation.of(x -> gridSum(x[0], width, width), 4).hasGradient(0.25).hasHessian(-1.0 / 32);
  }

  @Test
  void aHundredThousandUnknowns() {
    Expectation.of(x -> gridSum(x[0], 316, 317), 4).hasTapeGradient(0.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 500})
  void aSingularJacobianIsRefused(int n) {
    UnaryOperator<double[]> differences =
        u -> IntStream.range(0, n).mapToDouble(i -> (0.1 + i) * (u[i] - u[(i + 1) % n])).toArray();
    ToDoubleFunction<double[]> f =
        x ->
            Derivatives.roots(
                u -> Arrays.stream(differences.apply(u)).map(r -> r + x[0]).toArray(),
                () -> new double[n])[0];
    assertThatThrownBy(() -> Derivatives.gradient(f, 0))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("singular")
        .hasMessageContaining("RootsIT.java:");
    assertThatThrownBy(() -> Derivatives.record(f, 0))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("singular");
  }

  @Test
  void aResidualOfAnotherLengthIsAnError() {
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> Derivatives.roots(u -> new double[] {u[0] - x[0]}, () -> new double[2])[0],
                    1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("length 2");
  }

  @Test
  void outsideARecordingOnlyTheSolverRuns() {
    assertThat(
            Derivatives.root(
                u -> {
                  throw new AssertionError();
                },
                () -> 7))
        .isEqualTo(7);
    double[] answer = {1, 2};
    assertThat(
            Derivatives.roots(
                u -> {
                  throw new AssertionError();
                },
                () -> answer))
        .isSameAs(answer);
  }
}
