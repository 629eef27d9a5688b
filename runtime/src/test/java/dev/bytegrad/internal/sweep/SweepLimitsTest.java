package dev.bytegrad.internal.sweep;

import static dev.bytegrad.core.ops.Op.ABS;
import static dev.bytegrad.core.ops.Op.HYPOT;
import static dev.bytegrad.core.ops.Op.MUL;
import static dev.bytegrad.internal.sweep.Matrices.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.recorder.MemoryBudget;
import dev.bytegrad.internal.sweep.interval.Enclosures;
import dev.bytegrad.internal.sweep.interval.Range;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps of the square of the inputs' sum, computed the long way, under every size of limit. */
class SweepLimitsTest {
  private static final int INPUTS = 10;
  private static final int TERMS = 1024;
  private static final double TOLERANCE = 1e-9;

  /** What the recorder counts for a node, so a graph that fits has a limit of at least this. */
  private static final long RECORDED_NODE_BYTES = 58;

  private static final double[] ONES = filled(1);
  private static final Graph SMOOTH = Tracer.trace(SweepLimitsTest::squaredSum, ONES);
  private static final Graph TIED = Tracer.trace(SweepLimitsTest::squaredSumWithATie, ONES);

  @BeforeAll
  static void installTheExceptions() throws IllegalAccessException {
    MethodHandles.lookup().ensureInitialized(Derivatives.class);
  }

  /** Each hypot has three second partials, which is the most that a node can have. */
  private static double squaredSum(Arithmetic m, double[] x) {
    double sum = Arrays.stream(x).reduce(0, m::add);
    double root = sum;
    for (int term = 1; term < TERMS; term++) {
      root = m.apply(HYPOT, root, sum);
    }
    return m.div(m.apply(MUL, root, root), TERMS);
  }

  private static double squaredSumWithATie(Arithmetic m, double[] x) {
    double difference = m.sub(x[0], x[1]);
    double distance = m.apply(ABS, difference);
    double zero = m.sub(m.apply(MUL, distance, distance), m.apply(MUL, difference, difference));
    return m.add(squaredSum(m, x), zero);
  }

  static Stream<Named<Consumer<GraphSweeps>>> questions() {
    return Stream.of(
        question("gradient", s -> assertAll(s.transposeTimes(1), 20)),
        question("directional", s -> assertAll(s.jacobianTimes(ONES), 200)),
        question("forward Jacobian", s -> assertAll(s.jacobian(true)[0], 20)),
        question("reverse Jacobian", s -> assertAll(s.jacobian(false)[0], 20)),
        question("sparse Jacobian", s -> assertAll(s.sparseJacobian().values(), 20)),
        question("Hessian", s -> assertHessian(s.hessian())),
        question("forward Hessian", s -> assertHessian(s.forwardHessian())),
        question("sparse Hessian", s -> assertHessian(s.sparseHessian())),
        question("product", s -> assertAll(s.hessianTimes(ONES), 20)),
        question(
            "replay", s -> assertThat(value(s.at(filled(2)))).isCloseTo(400, within(TOLERANCE))),
        question(
            "weighted",
            s -> assertThat(value(s.weighted(new double[] {3}))).isCloseTo(300, within(TOLERANCE))),
        question(
            "Taylor",
            s ->
                assertThat(s.taylor(3, new double[][] {ONES}))
                    .containsExactly(new double[] {100, 200, 100, 0}, within(TOLERANCE))),
        question("enclosure", s -> assertEncloses(s.over(box()).lowerHessian()[1][0], 2)),
        question("warnings", s -> assertThat(s.warnings(2)).isEmpty()),
        question("listing", s -> assertThat(s.listing().lines()).hasSize(s.graph().size() + 1)),
        question("dot", s -> assertThat(s.dot()).startsWith("digraph").endsWith("result;\n}\n")));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void aSweepIsRightOrRefusedAndGivesAllBack(Consumer<GraphSweeps> question) {
    long room = MemoryBudget.sharedRoom();
    for (Graph graph : new Graph[] {SMOOTH, TIED}) {
      assertThatThrownBy(() -> question.accept(new GraphSweeps(graph, graph.size())))
          .isInstanceOf(DifferentiationException.class);
      for (long nodeBytes = 4; nodeBytes < 1000; nodeBytes += nodeBytes / 4) {
        try {
          question.accept(new GraphSweeps(graph, nodeBytes * graph.size()));
        } catch (DifferentiationException e) {
          assertThat(e)
              .hasMessageContainingAll("needs at least", "memory limit of", "-Xmx")
              .hasNoCause();
        }
      }
      question.accept(new GraphSweeps(graph, 2000L * graph.size()));
    }
    assertThat(MemoryBudget.sharedRoom()).isEqualTo(room);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGraphThatFitsHasRoomForItsHessian(boolean tied) {
    Graph graph = tied ? TIED : SMOOTH;
    GraphSweeps sweeps = new GraphSweeps(graph, RECORDED_NODE_BYTES * graph.size());
    for (int call = 0; call < 2; call++) {
      assertHessian(sweeps.hessian());
    }
  }

  @Test
  void anEnclosureStaysUsableAfterARefusal() {
    Enclosures bounds = new GraphSweeps(SMOOTH, 200L * SMOOTH.size()).over(box());
    for (int call = 0; call < 3; call++) {
      assertThatThrownBy(bounds::lowerHessian).isInstanceOf(DifferentiationException.class);
    }
    assertEncloses(bounds.gradient()[0], 20);
  }

  @Test
  void sweepsShareALimitWithRecordings() {
    long others = MemoryBudget.sharedRoom();
    assertThat(MemoryBudget.takeShared(others)).isTrue();
    try {
      assertThatThrownBy(new GraphSweeps(SMOOTH)::dot)
          .hasMessageContaining("beside recordings and other sweeps");
      assertAll(new GraphSweeps(SMOOTH).transposeTimes(1), 20);
    } finally {
      MemoryBudget.giveBackShared(others);
    }
  }

  private static Named<Consumer<GraphSweeps>> question(String name, Consumer<GraphSweeps> check) {
    return named(name, check);
  }

  private static double[] filled(double value) {
    double[] vector = new double[INPUTS];
    Arrays.fill(vector, value);
    return vector;
  }

  /** A narrow box around {@link #ONES}. */
  private static Range[] box() {
    Range[] box = new Range[INPUTS];
    Arrays.fill(box, new Range(1 - 1e-9, 1 + 1e-9));
    return box;
  }

  private static double value(Graph graph) {
    return graph.valueOf(graph.outputs()[0]);
  }

  private static void assertAll(double[] actual, double expected) {
    assertThat(actual).isNotEmpty();
    Arrays.stream(actual)
        .forEach(entry -> assertThat(entry).isCloseTo(expected, within(TOLERANCE)));
  }

  private static void assertHessian(double[][] actual) {
    double[][] twos = new double[INPUTS][];
    Arrays.fill(twos, filled(2));
    assertClose(actual, twos, TOLERANCE);
  }

  private static void assertHessian(CompressedRows actual) {
    assertThat(actual.values()).hasSize(INPUTS * INPUTS);
    assertAll(actual.values(), 2);
  }

  private static void assertEncloses(Range range, double expected) {
    assertThat(expected).isBetween(range.low(), range.high());
  }
}
