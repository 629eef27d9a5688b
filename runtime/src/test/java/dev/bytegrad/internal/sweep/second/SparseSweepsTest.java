package dev.bytegrad.internal.sweep.second;

import static dev.bytegrad.core.ops.Op.MUL;
import static dev.bytegrad.core.ops.Op.SIN;
import static dev.bytegrad.internal.sweep.Matrices.assertClose;
import static dev.bytegrad.internal.sweep.memory.AmpleMemory.ample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.Matrices;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseSweepsTest {
  @Property(seed = "7", tries = 60)
  void hessiansMatchFiniteDifferencesAndShareOnePattern(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int inputs) {
    Formula f = Tracer.randomFormula(seed, 15);
    double[] x = Matrices.randomPoint(seed, inputs);
    double[][] expected = Matrices.differencedHessian(f, x);
    Linearization linear = Linearization.of(Tracer.trace(f, x), ChainRule.PLAIN, ample());
    CompressedRows pushed = SparseHessian.of(linear, ample());
    CompressedRows linked = SparseHessian.ofGradient(linear, Integer.MAX_VALUE, ample());
    CompressedRows columns = SparseHessian.byColumns(linear, ample());
    CompressedRows atZero = new GraphSweeps(Tracer.trace(f, new double[inputs])).sparseHessian();

    assertClose(dense(pushed), expected, 1e-4);
    assertClose(dense(linked), expected, 1e-4);
    assertClose(dense(columns), expected, 1e-4);
    assertClose(ForwardHessian.of(linear, ample()), expected, 1e-4);
    assertThat(pushed.starts())
        .isEqualTo(linked.starts())
        .isEqualTo(columns.starts())
        .isEqualTo(atZero.starts());
    assertThat(pushed.indices())
        .isEqualTo(linked.indices())
        .isEqualTo(columns.indices())
        .isEqualTo(atZero.indices());
  }

  /** The pattern is tridiagonal, but at 0 only the first term curves. */
  @Test
  void columnsKeepTheZerosOfThePatternInEveryBlock() {
    int inputs = 150;
    Formula f =
        (m, x) -> {
          double sum = m.apply(MUL, x[0], x[0]);
          for (int i = 1; i < inputs; i++) {
            double product = m.apply(MUL, x[i - 1], x[i]);
            sum = m.add(sum, m.apply(MUL, product, product));
          }
          return sum;
        };
    Linearization linear =
        Linearization.of(Tracer.trace(f, new double[inputs]), ChainRule.PLAIN, ample());
    CompressedRows hessian = SparseHessian.byColumns(linear, ample());
    assertThat(hessian.values()).hasSize(3 * inputs - 2);
    hessian.forEach(
        (i, j, value) -> {
          assertThat(i - j).isBetween(-1, 1);
          assertThat(value).isEqualTo(i + j == 0 ? 2 : 0);
        });
  }

  @Test
  void derivativesThatUnderflowDoNotCountAsLostDigits() {
    int inputs = 10;
    Formula damped =
        (m, x) -> {
          double[] u = x.clone();
          for (int step = 0; step < 15_000; step++) {
            double push =
                m.apply(SIN, m.apply(MUL, u[(step + 3) % inputs], u[(step + 7) % inputs]));
            u[step % inputs] = m.add(m.mul(0.6, u[step % inputs]), m.mul(0.4, push));
          }
          return Arrays.stream(u).reduce(0, m::add);
        };
    Graph graph = Tracer.trace(damped, Matrices.randomPoint(1, inputs));
    Linearization linear = Linearization.of(graph, ChainRule.PLAIN, ample());
    assertThat(SparseHessian.byEdgePushing(linear, ample())).isNotNull();
  }

  @Property(seed = "8", tries = 40)
  void jacobiansMatchFiniteDifferences(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int inputs) {
    double[] x = Matrices.randomPoint(seed, inputs);
    Formula[] parts = {Tracer.randomFormula(seed, 9), Tracer.randomFormula(seed + 1, 4)};
    Graph graph =
        Tracer.traceVector(
            (m, p) -> new double[] {parts[0].applyAsDouble(m, p), 3, parts[1].applyAsDouble(m, p)},
            x);
    double[][] expected = {
      Matrices.differencedGradient(parts[0], x),
      new double[inputs],
      Matrices.differencedGradient(parts[1], x)
    };
    assertClose(dense(new GraphSweeps(graph).sparseJacobian()), expected, 1e-5);
  }

  /** Row by row alone, this would take 10¹⁰ steps. */
  @Test
  void outputsThatShareTheirHistoryAreSweptForward() {
    int steps = 30_000;
    int inputs = 6;
    Graph graph =
        Tracer.traceVector(
            (m, x) -> {
              double[] series = new double[steps];
              double state = 0;
              for (int step = 0; step < steps; step++) {
                for (int i = 0; i < inputs; i++) {
                  state = m.add(state, m.apply(MUL, i, x[i]));
                }
                series[step] = state;
              }
              return series;
            },
            new double[inputs]);
    CompressedRows jacobian = new GraphSweeps(graph).sparseJacobian();
    double[] expected =
        IntStream.range(0, steps * inputs)
            .map(k -> (k / inputs + 1) * (k % inputs))
            .asDoubleStream()
            .toArray();
    assertThat(jacobian.values()).isEqualTo(expected);
  }

  /** Edge pushing would join every two of the stored terms. */
  @Test
  void aSmallDenseBlockOfManyTermsStaysCheapAmongManyInputs() {
    int inputs = 20_000;
    int terms = 20_000;
    Formula f =
        (m, x) -> {
          double[] stored = new double[terms];
          Arrays.setAll(stored, i -> m.add(m.add(x[0], x[1]), x[2]));
          double sum = Arrays.stream(stored).reduce(0, m::add);
          sum = m.apply(MUL, sum, sum);
          for (int i = 3; i < inputs; i++) {
            sum = m.add(sum, m.apply(MUL, x[i], x[i]));
          }
          return sum;
        };
    double[] values = new GraphSweeps(Tracer.trace(f, new double[inputs])).sparseHessian().values();
    assertThat(values)
        .isEqualTo(
            IntStream.range(0, 9 + inputs - 3)
                .mapToDouble(k -> k < 9 ? 2.0 * terms * terms : 2)
                .toArray());
  }

  @Test
  void theJacobianOfTheGradientGivesWayWhereEveryRowNeedsEveryNode() {
    int inputs = 200;
    int rounds = 50;
    Formula f =
        (m, x) -> {
          double sum = Arrays.stream(x).reduce(0, m::add);
          double total = 0;
          for (int step = 0; step < rounds * inputs; step++) {
            total = m.add(total, m.apply(MUL, sum, sum));
          }
          return total;
        };
    Linearization linear =
        Linearization.of(Tracer.trace(f, new double[inputs]), ChainRule.PLAIN, ample());
    assertThat(SparseHessian.ofGradient(linear, 4, ample())).isNull();
    assertThat(SparseHessian.byColumns(linear, ample()).values())
        .hasSize(inputs * inputs)
        .containsOnly(2.0 * rounds * inputs);
  }

  private static double[][] dense(CompressedRows matrix) {
    double[][] dense = new double[matrix.rows()][matrix.columns()];
    matrix.forEach((i, j, value) -> dense[i][j] = value);
    return dense;
  }
}
