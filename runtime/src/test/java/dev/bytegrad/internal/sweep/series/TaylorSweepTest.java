package dev.bytegrad.internal.sweep.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TaylorSweepTest {
  /** The series uses only a row's first partials, so this checks its second ones against them. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"INPUT", "CUT_OFF"})
  void secondTermsAgreeWithTheSecondPartials(Op op) {
    double a = op == Op.ACOSH ? 1.7 : 0.7;
    double b = 0.3;
    double y = op.value(a, b);
    double[] terms =
        new GraphSweeps(
                Tracer.trace((m, x) -> m.apply(op, x[0], op == Op.REDUCED_BESSEL ? b : x[1]), a, b))
            .taylor(2, new double[][] {{1, 2}});
    Arithmetic m = Arithmetic.PLAIN;
    double first = op.left(a, b, y) + 2 * op.right(a, b, y);
    double second =
        op.leftLeft(m, a, b, y) + 4 * op.leftRight(m, a, b, y) + 4 * op.rightRight(m, a, b, y);
    assertThat(terms).containsExactly(new double[] {y, first, second / 2}, within(1e-12));
  }

  @Test
  void wholePowersHoldAtAndNearZero() {
    assertThat(derivatives((m, x) -> m.apply(Op.POW, x[0], 3), 0, 5))
        .containsExactly(0, 0, 0, 6, 0, 0);
    assertThat(derivatives((m, x) -> m.apply(Op.POW, m.apply(Op.SIN, x[0]), 2), 1e-9, 6))
        .containsExactly(new double[] {0, 2e-9, 2, -8e-9, -8, 32e-9, 32}, within(1e-13));
  }

  @Test
  void otherPowersHaveTheDerivativesThatExistAtZero() {
    assertThat(derivatives((m, x) -> m.apply(Op.POW, x[0], 2.5), 0, 3))
        .containsExactly(0, 0, 0, Double.POSITIVE_INFINITY);
    assertThat(derivatives((m, x) -> m.apply(Op.POW, x[0], 3.5), 1e-200, 3)[3])
        .isCloseTo(3.5 * 2.5 * 1.5 * 1e-100, withinPercentage(1e-10));
  }

  @Test
  void derivativesOutliveTheirFactorials() {
    double[] derivatives = derivatives((m, x) -> m.apply(Op.EXP, x[0]), 1, 1000);
    for (double derivative : derivatives) {
      assertThat(derivative).isCloseTo(Math.E, within(1e-12));
    }
  }

  @Test
  void theOrderDoesNotDeepenTheStack() throws Exception {
    // At a base of 0 each partial of a power is a new power, so a thousand of them form a chain.
    FutureTask<double[]> sweep =
        new FutureTask<>(() -> derivatives((m, x) -> m.apply(Op.POW, x[0], 1000.5), 0, 1000));
    new Thread(null, sweep, "small stack", 200 << 10).start();
    assertThat(sweep.get()).hasSize(1001).containsOnly(0);
  }

  @Test
  void aSaturatedTanhStaysFinite() {
    assertThat(derivatives((m, x) -> m.apply(Op.TANH, x[0]), 800, 4))
        .containsExactly(new double[] {1, 0, 0, 0, 0}, within(0.0));
    double slope = 4 * Math.exp(-60);
    assertThat(derivatives((m, x) -> m.apply(Op.TANH, x[0]), 30, 4)[4])
        .isCloseTo(-8 * slope, withinPercentage(1e-10));
  }

  @Test
  void tiesAreDecidedAtWhateverOrderTells() {
    assertThat(derivatives((m, x) -> m.apply(Op.ABS, m.apply(Op.POW, x[0], 4)), 0, 4))
        .containsExactly(0, 0, 0, 0, 24);
    Formula softplus =
        (m, x) ->
            m.add(
                m.apply(Op.MAX, x[0], 0),
                m.apply(Op.LOG1P, m.apply(Op.EXP, m.neg(m.apply(Op.ABS, x[0])))));
    assertThat(derivatives(softplus, 0, 6))
        .containsExactly(new double[] {Math.log(2), 0.5, 0.25, 0, -0.125, 0, 0.25}, within(1e-13));
  }

  private static double[] derivatives(Formula f, double x, int order) {
    return new GraphSweeps(Tracer.trace(f, x)).derivatives(order);
  }
}
