package dev.bytegrad.internal.sweep;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.MemoryBudget;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.sweep.audit.GraphWarnings;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.DenseJacobian;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.SparseJacobian;
import dev.bytegrad.internal.sweep.interval.Enclosures;
import dev.bytegrad.internal.sweep.interval.Range;
import dev.bytegrad.internal.sweep.listing.DotGraph;
import dev.bytegrad.internal.sweep.listing.Listing;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.memory.SweepKind;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.memory.SweepRunner;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import dev.bytegrad.internal.sweep.second.DenseHessian;
import dev.bytegrad.internal.sweep.second.ForwardHessian;
import dev.bytegrad.internal.sweep.second.HessianProducts;
import dev.bytegrad.internal.sweep.second.SparseHessian;
import dev.bytegrad.internal.sweep.second.TieSide;
import dev.bytegrad.internal.sweep.second.TieSides;
import dev.bytegrad.internal.sweep.series.TaylorSweep;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Answers questions about one graph, and keeps the partial derivatives that they share. Safe to
 * share between threads. Each answer stays within the memory limit, or is refused. Second-order
 * questions need a graph with one output.
 */
public final class GraphSweeps {
  /** The factorials up to here are too small to matter to the range of a double. */
  private static final int SMALL_ORDER = 20;

  private final Graph graph;
  private final boolean nested;
  private final SweepRunner runner;
  private final Lazy<Linearization> real;
  private final Lazy<List<Linearization>> nestedSides;
  private final Lazy<List<HessianProducts>> products;

  public GraphSweeps(Graph graph) {
    this(graph, MemoryBudget.limitOfEach());
  }

  /** For sweeps that may each hold so many bytes. */
  GraphSweeps(Graph graph, long limit) {
    this.graph = graph;
    runner = new SweepRunner(graph, limit);
    nested =
        graph.nested()
            && (NestedSweeps.anyActive(graph.values())
                || NestedSweeps.anyActive(graph.constants()));
    if (nested) {
      logHandles(graph.values());
      logHandles(graph.constants());
    }
    real = new Lazy<>(memory -> Linearization.of(realGraph(memory), ChainRule.PLAIN, memory));
    nestedSides =
        new Lazy<>(memory -> NestedSweeps.sides(graph, TieSides.sides(real.get(memory)), memory));
    products = new Lazy<>(this::newProducts);
  }

  /** Tells the enclosing recordings of an array that holds their handles, so that none outlives. */
  public static double[] logHandles(double[] result) {
    for (double value : result) {
      LiveRecorders.wrote(result, value);
    }
    return result;
  }

  public Graph graph() {
    return graph;
  }

  /** The graph at another point. */
  public Graph at(double[] x) {
    return runner.run(
        SweepKind.REPLAY,
        memory -> {
          memory.take(graph.vectorBytes());
          return GraphReplay.at(graph, x, !ruleFor(x).isPlain());
        });
  }

  /** The graph of the weighted sum of the outputs. */
  public Graph weighted(double[] weights) {
    return runner.run(
        SweepKind.WEIGHTED_SUM,
        memory -> GraphVariants.weighted(graph, weights, !ruleFor(weights).isPlain(), memory));
  }

  /** The outputs' derivatives along a direction. */
  public double[] jacobianTimes(double[] direction) {
    ChainRule rule = ruleFor(direction);
    return oneVector(SweepKind.DIRECTIONAL, rule, side -> side.times(direction));
  }

  /** The weighted sum of the outputs' gradients. */
  public double[] transposeTimes(double... weights) {
    ChainRule rule = ruleFor(weights);
    return oneVector(
        SweepKind.GRADIENT, rule, side -> Arrays.copyOf(side.adjoints(weights), graph.inputs()));
  }

  /** The Jacobian, in the mode that takes fewer sweeps. */
  public double[][] jacobian() {
    return jacobian(graph.inputs() < graph.outputs().length);
  }

  public double[][] jacobian(boolean forward) {
    BiFunction<Linearization, SweepMemory, double[][]> sweep =
        forward ? DenseJacobian::forward : DenseJacobian::reverse;
    return runner.run(
        SweepKind.JACOBIAN,
        memory -> SideMeans.ofRows(ruleFor(), firstOrder(memory), memory, sweep));
  }

  public CompressedRows sparseJacobian() {
    return runner.run(
        SweepKind.SPARSE_JACOBIAN,
        memory -> SideMeans.ofSparse(ruleFor(), firstOrder(memory), memory, SparseJacobian::of));
  }

  /** The Hessian by a reverse sweep. */
  public double[][] hessian() {
    ChainRule rule = ruleFor();
    return runner.run(
        SweepKind.HESSIAN,
        memory -> SideMeans.logged(rule, DenseHessian.reverse(graph, rule, sides(memory), memory)));
  }

  public double[][] forwardHessian() {
    return runner.run(
        SweepKind.FORWARD_HESSIAN,
        memory ->
            SideMeans.ofRows(
                ruleFor(),
                sides(memory),
                memory,
                (side, part) -> ForwardHessian.of(side.linearize(part), part)));
  }

  public CompressedRows sparseHessian() {
    return runner.run(
        SweepKind.SPARSE_HESSIAN,
        memory ->
            SideMeans.ofSparse(
                ruleFor(),
                sides(memory),
                memory,
                (side, part) -> SparseHessian.of(side.linearize(part), part)));
  }

  public double[] hessianTimes(double[] vector) {
    ChainRule rule = ruleFor(vector);
    return runner.run(
        SweepKind.HESSIAN_PRODUCT,
        memory -> {
          // Handles must not be kept beyond their recording.
          List<HessianProducts> sides = nested ? newProducts(memory) : products.get(memory);
          return SideMeans.of(
              rule, sides, memory, (side, part) -> side.under(rule).times(vector, part));
        });
  }

  /** The Taylor coefficients of the output along a polynomial path. */
  public double[] taylor(int order, double[][] path) {
    ChainRule rule =
        Arrays.stream(path).anyMatch(NestedSweeps::anyActive)
            ? NestedSweeps.rule(graph)
            : ruleFor();
    boolean tied = runner.run(SweepKind.TAYLOR, memory -> TieSides.anyIn(realGraph(memory)));
    double[] terms =
        runner.run(
            SweepKind.TAYLOR,
            memory ->
                SideMeans.of(
                    rule,
                    tied ? List.of(1, -1) : List.of(1),
                    memory,
                    (side, part) ->
                        TaylorSweep.along(graph, realGraph(part), rule, order, path, side, part)));
    // At ties the first derivative follows the conventions, as in every other sweep.
    terms[0] = graph.valueOf(graph.outputs()[0]);
    if (tied && order > 0 && path.length > 0) {
      terms[1] = jacobianTimes(path[0])[0];
    }
    return logHandles(terms);
  }

  /** The value and derivatives of a function of one input. */
  public double[] derivatives(int order) {
    // Coefficients are derivatives over factorials, which underflow unless the path is this fast.
    double speed = order <= SMALL_ORDER ? 1 : Integer.highestOneBit(order / 2);
    double[] terms = taylor(order, new double[][] {{speed}});
    ChainRule rule = ruleFor();
    double factor = 1;
    for (int k = 1; k <= order; k++) {
      factor *= k / speed;
      terms[k] = rule.times(factor, terms[k]);
    }
    return logHandles(terms);
  }

  /** The enclosures over a box. */
  public Enclosures over(Range[] box) {
    if (nested && NestedSweeps.anyActive(graph.constants())) {
      throw Refusals.of(
          "An enclosure has no derivative, and this recording captured a value that an enclosing"
              + " function is being differentiated by. Make that value an input with an interval of"
              + " its own, or capture Derivatives.constant(value).");
    }
    return runner.run(
        SweepKind.ENCLOSURE, memory -> new Enclosures(realGraph(memory), box, runner, memory));
  }

  /** The code list. */
  public String listing() {
    return runner.run(SweepKind.TEXT, memory -> Listing.of(realGraph(memory), memory));
  }

  /** The graph for Graphviz. */
  public String dot() {
    return runner.run(SweepKind.TEXT, memory -> DotGraph.of(realGraph(memory), memory));
  }

  /** The warnings at the graph's point, for derivatives up to an order. */
  public List<RecordedWarning> warnings(int order) {
    return runner.run(
        SweepKind.WARNINGS, memory -> GraphWarnings.of(real.get(memory), order, memory));
  }

  /**
   * The linearizations for first derivatives. At a tie they follow the conventions, unless an
   * enclosing recording differentiates them again.
   */
  private List<Linearization> firstOrder(SweepMemory memory) {
    return nested ? nestedSides.get(memory) : List.of(real.get(memory));
  }

  /** Runs a first-order sweep that carries one vector. */
  private double[] oneVector(
      SweepKind kind, ChainRule rule, Function<Linearization, double[]> sweep) {
    return runner.run(
        kind,
        memory -> {
          List<Linearization> sides = firstOrder(memory);
          memory.take(graph.vectorBytes());
          return SideMeans.of(rule, sides, memory, (side, part) -> sweep.apply(side.under(rule)));
        });
  }

  /** The sides whose mean second derivatives are. */
  private List<TieSide> sides(SweepMemory memory) {
    return nested
        ? nestedSides.get(memory).stream().<TieSide>map(side -> part -> side).toList()
        : TieSides.sides(real.get(memory));
  }

  private List<HessianProducts> newProducts(SweepMemory memory) {
    return sides(memory).stream()
        .map(side -> HessianProducts.of(side.linearize(memory), memory))
        .toList();
  }

  /** The graph with the real value in place of each handle. */
  private Graph realGraph(SweepMemory memory) {
    return nested ? NestedSweeps.real(graph, memory) : graph;
  }

  /** The chain rule that can compute on the graph's values and on these. */
  private ChainRule ruleFor(double... arguments) {
    return nested || NestedSweeps.anyActive(arguments) ? NestedSweeps.rule(graph) : ChainRule.PLAIN;
  }
}
