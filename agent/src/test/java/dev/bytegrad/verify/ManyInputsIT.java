package dev.bytegrad.verify;

import static dev.bytegrad.Verdict.CONFIRMED;
import static dev.bytegrad.Verdict.ESTIMATED;
import static dev.bytegrad.Verdict.NOT_SMOOTH;
import static dev.bytegrad.Verdict.REPAIRED;
import static dev.bytegrad.verify.UnruledSolvers.bisectedRoot;
import static java.lang.Math.abs;
import static java.lang.Math.acos;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.floor;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Verdict;
import dev.bytegrad.Verified;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With thousands of inputs, one wrong entry shows and the calls stay few. */
class ManyInputsIT {
  private static final int MANY = 10_000;
  private static final int ODD_ONE = 7;

  private int calls;

  @Test
  void aSmoothFunctionTakesAtMostFifteenCalls() {
    double[] spread = point(MANY, i -> 2 * sin(i));
    confirmCheaply(v -> v * v, spread);
    confirmCheaply(v -> sin(50 * v), spread);
    confirmCheaply(v -> acos(v / 2.001), spread);
    confirmCheaply(v -> exp(v) - 1 - v, new double[MANY]);
    confirmCheaply(Math::sin, point(MANY, i -> i));
    confirmCheaply(v -> v * log(v), point(MANY, i -> (i + 1.0) / MANY));
    confirmCheaply(Math::log, point(MANY, i -> pow(10, 9 * sin(i))));
    confirmCheaply(Math::sqrt, point(MANY, i -> pow(10, 9 * sin(i))));
  }

  @Test
  void confirmingAndRepairingTakeTheSameCallsForAnyNumberOfInputs() {
    assertThat(callsFor(MANY, v -> v * v, CONFIRMED))
        .isEqualTo(callsFor(10, v -> v * v, CONFIRMED));
    double special = rising(MANY)[ODD_ONE];
    double value = special * special;
    DoubleUnaryOperator shortcut = v -> v == special ? value : v * v;
    assertThat(callsFor(MANY, shortcut, REPAIRED)).isEqualTo(callsFor(10, shortcut, REPAIRED));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-5})
  void oneEntryThatIsWrongAllAroundIsFoundByHalving(double weight) {
    double[] x = rising(2000);
    ToDoubleFunction<double[]> f =
        counted(y -> sum(y, Math::sin) + weight * bisectedRoot(y[ODD_ONE]));
    Verified verified = KnownAnswer.of(f, x).is(ESTIMATED).verified();
    double[] expected = point(x.length, i -> cos(x[i]));
    expected[ODD_ONE] += weight * 0.5 / sqrt(x[ODD_ONE]);
    assertThat(verified.gradient()).containsExactly(expected, within(1e-9));
    assertThat(calls).isLessThan(x.length / 2);
  }

  @Test
  void oneKink() {
    double[] x = rising(MANY);
    KnownAnswer.of(y -> sum(y, v -> v * v) + 1e-3 * abs(y[ODD_ONE] - x[ODD_ONE]), x).is(NOT_SMOOTH);
  }

  @Test
  void aHessianWithOneWrongRow() {
    double[] x = rising(30);
    double root = sqrt(x[0]);
    double[] corner = {
      6 * x[0] - 0.25 * x[1] / (x[0] * root), 0.5 / root, 6 * x[1], 0, 0, 6 * x[2]
    };
    KnownAnswer.of(y -> bisectedRoot(y[0]) * y[1] + sum(y, v -> v * v * v), x)
        .hasHessian(corner)
        .hasHessianThatIs(ESTIMATED);
    KnownAnswer.of(y -> (y[0] == x[0] ? root : sqrt(y[0])) * y[1] + sum(y, v -> v * v * v), x)
        .hasHessian(corner)
        .hasHessianThatIs(REPAIRED);
  }

  /** Each entry of the gradient is a step, whose mean slope is 1. */
  @Test
  void aHessianOfManyFineKinks() {
    DoubleUnaryOperator polygon = v -> floor(1000 * v) / 1000 * (v - (floor(1000 * v) + 1) / 2000);
    KnownAnswer.of(y -> sum(y, polygon), point(10, i -> 2.0004 + i / 10.0))
        .is(CONFIRMED)
        .toWithin(1e-4)
        .hasHessian(1, 0, 1)
        .hasHessianThatIs(ESTIMATED);
  }

  @Test
  void aHessianThatCannotFitIsRefusedWithoutACall() {
    Verified verified = Derivatives.verify(counted(y -> sum(y, v -> v * v)), new double[300_000]);
    calls = 0;
    assertThatThrownBy(verified::hessian)
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("sparseHessian");
    assertThat(calls).isZero();
  }

  @Test
  void aRefusalStandsWhereDifferencesWouldTakeTooLong() {
    assertThatThrownBy(() -> Derivatives.verify(y -> Double.parseDouble("" + y[0]), rising(MANY)))
        .isInstanceOf(DifferentiationException.class);
  }

  private void confirmCheaply(DoubleUnaryOperator term, double[] x) {
    calls = 0;
    Verified verified = KnownAnswer.of(counted(y -> sum(y, term)), x).is(CONFIRMED).verified();
    assertThat(calls).isLessThanOrEqualTo(15);
    assertThat(verified.gradient()).isEqualTo(Derivatives.gradient(y -> sum(y, term), x));
  }

  private int callsFor(int inputs, DoubleUnaryOperator term, Verdict verdict) {
    calls = 0;
    double[] x = rising(inputs);
    Verified verified = KnownAnswer.of(counted(y -> sum(y, term)), x).is(verdict).verified();
    assertThat(verified.gradient()).containsExactly(point(inputs, i -> 2 * x[i]), within(1e-10));
    return calls;
  }

  private ToDoubleFunction<double[]> counted(ToDoubleFunction<double[]> f) {
    return x -> {
      calls++;
      return f.applyAsDouble(x);
    };
  }

  private static double sum(double[] x, DoubleUnaryOperator term) {
    double sum = 0;
    for (double entry : x) {
      sum += term.applyAsDouble(entry);
    }
    return sum;
  }

  private static double[] rising(int inputs) {
    return point(inputs, i -> 1.1 + i / 1e4);
  }

  private static double[] point(int inputs, IntToDoubleFunction entry) {
    return IntStream.range(0, inputs).mapToDouble(entry).toArray();
  }
}
