package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Recording;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code Derivatives.withPullback}. */
class PullbackIT {
  /** A softmax whose values go through text. Its pullback reads the results. */
  private static final UnaryOperator<double[]> SOFTMAX =
      Derivatives.withPullback(
          x -> {
            double sum = Arrays.stream(x).map(Math::exp).sum();
            return Arrays.stream(x).map(v -> Double.parseDouble("" + Math.exp(v) / sum)).toArray();
          },
          (x, y, adjoint) -> {
            double mean = IntStream.range(0, y.length).mapToDouble(i -> y[i] * adjoint[i]).sum();
            return IntStream.range(0, y.length)
                .mapToDouble(i -> y[i] * (adjoint[i] - mean))
                .toArray();
          });

  private static final UnaryOperator<double[]> EXPONENTIALS =
      Derivatives.withPullback(
          x -> new double[] {Math.exp(x[0]), Math.exp(-x[0])}, PullbackIT::byCallingItself);

  private static double[] byCallingItself(double[] x, double[] y, double[] adjoint) {
    return new double[] {
      adjoint[0] * EXPONENTIALS.apply(x)[0] - adjoint[1] * EXPONENTIALS.apply(x)[1]
    };
  }

  @Test
  void theLogisticFunctionAsASoftmax() {
    double p = 0.75;
    double slope = p * (1 - p);
    double curvature = slope * (1 - 2 * p);
    Expectation.of(x -> SOFTMAX.apply(x)[0], Math.log(3), 0)
        .hasGradient(slope, -slope)
        .hasHessian(curvature, -curvature, -curvature, curvature);
    assertThat(Derivatives.derivatives(x -> SOFTMAX.apply(new double[] {x, 0})[0], 0, 5))
        .containsExactly(new double[] {0.5, 0.25, 0, -0.125, 0, 0.25}, within(1e-13));
  }

  @Test
  void aPullbackMayCallItsOwnFunction() {
    Expectation.of(x -> EXPONENTIALS.apply(x)[1], 0).hasGradient(-1).hasHessian(1);
    assertThat(Derivatives.derivatives(x -> EXPONENTIALS.apply(new double[] {x})[1], 0, 13)[13])
        .isCloseTo(-1, within(1e-12));
    Recording recording = Derivatives.record(x -> EXPONENTIALS.apply(x)[0], 0);
    assertThat(recording.taylor(10, new double[] {1})[10]).isCloseTo(1.0 / 3628800, within(1e-18));
    assertThatThrownBy(() -> recording.taylor(11, new double[] {1}))
        .isInstanceOf(DifferentiationException.class);
    assertThatThrownBy(() -> recording.at(1)).isInstanceOf(BranchChangedException.class);
  }

  @Test
  void aPullbackMayTakeAGradient() {
    UnaryOperator<double[]> f = x -> new double[] {x[0] * x[1], x[0] * x[0]};
    UnaryOperator<double[]> given =
        Derivatives.withPullback(
            f,
            (x, y, adjoint) ->
                Derivatives.gradient(
                    p -> adjoint[0] * f.apply(p)[0] + adjoint[1] * f.apply(p)[1], x));
    Expectation.of(x -> given.apply(given.apply(x))[0], 2, 3)
        .hasGradient(36, 8)
        .hasHessian(36, 12, 12, 0);
  }

  @Test
  void thousandsOnSeveralThreadsEachWithOneCallOfThePullback() {
    AtomicInteger calls = new AtomicInteger();
    UnaryOperator<double[]> square =
        Derivatives.withPullback(
            x -> new double[] {x[0] * x[0], 1},
            (x, y, adjoint) -> {
              calls.incrementAndGet();
              return new double[] {2 * x[0] * adjoint[0]};
            });
    assertThat(
            Derivatives.gradient(
                x ->
                    IntStream.range(0, 20_000)
                        .parallel()
                        .mapToDouble(k -> square.apply(x)[0])
                        .sum(),
                3))
        .containsExactly(120_000);
    assertThat(calls).hasValue(20_000);
  }

  @Test
  void blocksCountAgainstTheMemoryLimit() {
    assertThat(Jvm.withAgent("memory=1m").options(Forks.QUICK).run(Greedy.class).err())
        .contains("DifferentiationException", "memory limit", "PullbackIT.java:");
  }

  static final class Greedy {
    public static void main(String[] args) {
      UnaryOperator<double[]> first =
          Derivatives.withPullback(
              x -> new double[] {x[0]}, (x, y, adjoint) -> new double[x.length]);
      Derivatives.gradient(
          x -> IntStream.range(0, 1000).mapToDouble(k -> first.apply(x)[0]).sum(),
          new double[1000]);
    }
  }

  @Test
  void anActiveValueBesideTheInputsIsRefused() {
    ToDoubleFunction<double[]> f =
        x ->
            Derivatives.withPullback(p -> new double[] {p[0] * x[1]}, (p, y, adjoint) -> adjoint)
                .apply(new double[] {x[0]})[0];
    assertThatThrownBy(() -> Derivatives.gradient(f, 1, 2))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContainingAll("withPullback", "PullbackIT.java:");
  }

  @Test
  void aPullbackOfTheWrongLength() {
    UnaryOperator<double[]> f = Derivatives.withPullback(x -> x, (x, y, adjoint) -> new double[3]);
    assertThatThrownBy(() -> Derivatives.gradient(x -> f.apply(x)[0], 1, 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("length 3", "length 2");
    assertThat(Derivatives.gradient(x -> x[0] * x[1], 1, 2)).containsExactly(2, 1);
  }
}
