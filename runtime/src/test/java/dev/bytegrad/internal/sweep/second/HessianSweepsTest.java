package dev.bytegrad.internal.sweep.second;

import static dev.bytegrad.core.ops.Op.ABS;
import static dev.bytegrad.core.ops.Op.COS;
import static dev.bytegrad.core.ops.Op.EXP;
import static dev.bytegrad.core.ops.Op.LOG1P;
import static dev.bytegrad.core.ops.Op.MAX;
import static dev.bytegrad.core.ops.Op.MUL;
import static dev.bytegrad.internal.sweep.Matrices.assertClose;
import static dev.bytegrad.internal.sweep.memory.AmpleMemory.ample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.Matrices;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HessianSweepsTest {
  @Property(seed = "5", tries = 60)
  void everySweepMatchesFiniteDifferences(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int inputs) {
    Formula f = Tracer.randomFormula(seed, 15);
    double[] x = Matrices.randomPoint(seed, inputs);
    double[][] expected = Matrices.differencedHessian(f, x);
    Linearization linear = linearized(f, x);

    double[][] byProducts = new double[inputs][inputs];
    HessianColumns.lowerTriangle(linear, 1, (i, j, value) -> byProducts[i][j] += value, ample());
    assertClose(DenseMatrices.mirrored(byProducts), expected, 1e-4);
    assertClose(hessian(f, x), byProducts, 1e-12);
  }

  @Test
  void edgePushingGivesWayWhereItsEdgesMultiply() {
    int inputs = 10;
    int copies = 300;
    Formula squareOfStoredTerms =
        (m, x) -> {
          double[] terms = new double[inputs * copies];
          Arrays.setAll(
              terms, i -> m.add(m.add(x[i % inputs], x[(i + 1) % inputs]), x[(i + 2) % inputs]));
          double sum = Arrays.stream(terms).reduce(0, m::add);
          return m.apply(MUL, sum, sum);
        };
    double[] x = new double[inputs];
    Linearization linear = linearized(squareOfStoredTerms, x);
    EdgePushing sweep = new EdgePushing(linear, false, (i, j, w) -> {}, ample());
    assertThat(sweep.run(1, new HessianSpotCheck(linear.graph(), ample()))).isFalse();
    for (double[] row : hessian(squareOfStoredTerms, x)) {
      assertThat(row).containsOnly(2.0 * (3 * copies) * (3 * copies));
    }
  }

  @Test
  void edgePushingTakesUpShortcutsOnceItsRowsAreLong() {
    int inputs = 30;
    // The square of the sum of every cos(x[i] - x[i + 1]).
    Formula f =
        (m, x) -> {
          double sum = 0;
          for (int i = 0; i + 1 < inputs; i++) {
            sum = m.add(sum, m.apply(COS, m.sub(x[i], x[i + 1])));
          }
          return m.apply(MUL, sum, sum);
        };
    double[] x = Matrices.randomPoint(3, inputs);
    Linearization linear = linearized(f, x);
    double[][] lower = new double[inputs][inputs];
    EdgePushing sweep = new EdgePushing(linear, true, (i, j, w) -> lower[i][j] += w, ample());
    assertThat(sweep.run(1, new HessianSpotCheck(linear.graph(), ample()))).isTrue();
    assertClose(DenseMatrices.mirrored(lower), hessianOfSquaredCosines(x), 1e-12);
  }

  /** For a sum s, the Hessian of its square is 2 (∇s ∇sᵀ + s ∇²s). */
  private static double[][] hessianOfSquaredCosines(double[] x) {
    double sum = IntStream.range(1, x.length).mapToDouble(i -> Math.cos(x[i - 1] - x[i])).sum();
    double[] slope = new double[x.length];
    double[][] hessian = new double[x.length][x.length];
    for (int i = 0; i + 1 < x.length; i++) {
      slope[i] -= Math.sin(x[i] - x[i + 1]);
      slope[i + 1] += Math.sin(x[i] - x[i + 1]);
      double bend = 2 * sum * Math.cos(x[i] - x[i + 1]);
      hessian[i][i] -= bend;
      hessian[i + 1][i + 1] -= bend;
      hessian[i][i + 1] += bend;
      hessian[i + 1][i] += bend;
    }
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        hessian[i][j] += 2 * slope[i] * slope[j];
      }
    }
    return hessian;
  }

  @Test
  void sharpCurvatureInASmallDifferenceKeepsItsDigits() {
    int inputs = 12;
    // The two sums are equal, so this is the square of the first.
    Formula f =
        (m, x) -> {
          double sum = Arrays.stream(x).reduce(0, m::add);
          double thirds = Arrays.stream(x).map(a -> m.div(a, 3)).reduce(0, m::add);
          double root = m.add(sum, m.mul(1e8, m.sub(sum, m.mul(3, thirds))));
          return m.apply(MUL, root, root);
        };
    double[] x = Matrices.randomPoint(1, inputs);
    double[][] twos = new double[inputs][inputs];
    Arrays.stream(twos).forEach(row -> Arrays.fill(row, 2));
    assertClose(hessian(f, x), twos, 1e-6);
    double[][] sparse = new double[inputs][inputs];
    SparseHessian.of(linearized(f, x), ample()).forEach((i, j, value) -> sparse[i][j] = value);
    assertClose(sparse, twos, 1e-6);
  }

  @Test
  void softplusHasItsCurvatureAtTheTie() {
    Formula sum =
        (m, x) ->
            Arrays.stream(x)
                .map(
                    a ->
                        m.add(
                            m.apply(MAX, a, 0),
                            m.apply(LOG1P, m.apply(EXP, m.neg(m.apply(ABS, a))))))
                .reduce(0, m::add);
    for (int inputs : new int[] {1, 12}) {
      double[][] expected = new double[inputs][inputs];
      IntStream.range(0, inputs).forEach(i -> expected[i][i] = 0.25);
      assertClose(hessian(sum, new double[inputs]), expected, 1e-15);
    }
  }

  @Test
  void squareOfADistanceIsSmoothAtTheTie() {
    Formula f =
        (m, x) -> {
          double distance = m.apply(ABS, m.sub(x[0], x[1]));
          return m.apply(MUL, distance, distance);
        };
    assertClose(hessian(f, 1, 1), new double[][] {{2, -2}, {-2, 2}}, 0);
  }

  @Test
  void operandsThatOnlyTouchAreDecidedAtSecondOrder() {
    assertThat(hessian((m, x) -> m.apply(ABS, m.apply(MUL, x[0], x[0])), 0)[0]).containsOnly(2);
    assertThat(hessian((m, x) -> m.apply(MAX, m.apply(COS, x[0]), 1), 0)[0]).containsOnly(0);
  }

  private static double[][] hessian(Formula f, double... x) {
    return new GraphSweeps(Tracer.trace(f, x)).hessian();
  }

  private static Linearization linearized(Formula f, double... x) {
    return Linearization.of(Tracer.trace(f, x), ChainRule.PLAIN, ample());
  }
}
