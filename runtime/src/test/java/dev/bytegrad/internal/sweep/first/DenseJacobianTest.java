package dev.bytegrad.internal.sweep.first;

import static dev.bytegrad.internal.sweep.Matrices.assertClose;
import static dev.bytegrad.internal.sweep.memory.AmpleMemory.ample;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.Matrices;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseJacobianTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "3, 20", "35, 2", "17, 33"})
  void bothModesMatchFiniteDifferences(int inputs, int outputs) {
    List<Formula> rows =
        LongStream.range(0, outputs).mapToObj(seed -> Tracer.randomFormula(seed, 25)).toList();
    double[] x = Matrices.randomPoint(7, inputs);
    Graph graph =
        Tracer.traceVector(
            (m, p) -> rows.stream().mapToDouble(f -> f.applyAsDouble(m, p)).toArray(), x);
    assertJacobian(
        graph, rows.stream().map(f -> Matrices.differencedGradient(f, x)).toArray(double[][]::new));
  }

  @Test
  void outputsMayBeConstantsInputsAndRepeats() {
    Graph graph =
        Tracer.traceVector(
            (m, x) -> {
              double product = m.apply(Op.MUL, x[0], x[1]);
              return new double[] {5, x[1], product, product};
            },
            2,
            3);
    assertJacobian(graph, new double[][] {{0, 0}, {0, 1}, {3, 2}, {3, 2}});
  }

  @Test
  void zeroTimesInfinityIsZero() {
    Graph graph =
        Tracer.trace((m, x) -> m.add(m.apply(Op.MUL, 0, m.apply(Op.SQRT, x[0])), x[1]), 0, 3);
    assertJacobian(graph, new double[][] {{0, 1}});
  }

  private static void assertJacobian(Graph graph, double[][] expected) {
    Linearization linear = Linearization.of(graph, ChainRule.PLAIN, ample());
    assertClose(DenseJacobian.forward(linear, ample()), expected, 1e-5);
    assertClose(DenseJacobian.reverse(linear, ample()), expected, 1e-5);
  }
}
