package dev.bytegrad.internal.sweep;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.DenseJacobian;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.SingularPoints;
import dev.bytegrad.internal.sweep.first.SparseJacobian;
import dev.bytegrad.internal.sweep.interval.Enclosures;
import dev.bytegrad.internal.sweep.interval.Range;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import dev.bytegrad.internal.sweep.second.DenseHessian;
import dev.bytegrad.internal.sweep.second.ForwardHessian;
import dev.bytegrad.internal.sweep.second.HessianProducts;
import dev.bytegrad.internal.sweep.second.SparseHessian;
import dev.bytegrad.internal.sweep.second.TieSides;
import dev.bytegrad.internal.sweep.series.TaylorSweep;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Answers questions about one graph, and keeps the partial derivatives that they share. Safe to
 * share between threads. Second-order questions need a graph with one output.
 */
public final class GraphSweeps {
  /** The factorials up to here are too small to matter to the range of a double. */
  private static final int SMALL_ORDER = 20;

  private final Graph graph;
  private final boolean nested;
  private final Lazy<Linearization> real;
  private final Lazy<List<Linearization>> sides;
  private final Lazy<List<HessianProducts>> products;

  public GraphSweeps(Graph graph) {
    this.graph = graph;
    nested =
        graph.nested()
            && (NestedSweeps.anyActive(graph.values())
                || NestedSweeps.anyActive(graph.constants()));
    if (nested) {
      logHandles(graph.values());
      logHandles(graph.constants());
    }
    real = new Lazy<>(() -> Linearization.of(realGraph(), ChainRule.PLAIN));
    sides =
        new Lazy<>(
            () ->
                nested
                    ? NestedSweeps.sides(graph, TieSides.sides(real.get()))
                    : TieSides.sides(real.get()));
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
    return GraphReplay.at(graph, x, !ruleFor(x).isPlain());
  }

  /** The graph of the weighted sum of the outputs. */
  public Graph weighted(double[] weights) {
    return GraphVariants.weighted(graph, weights, !ruleFor(weights).isPlain());
  }

  /** The outputs' derivatives along a direction. */
  public double[] jacobianTimes(double[] direction) {
    ChainRule rule = ruleFor(direction);
    return mean(rule, firstOrder(), side -> side.under(rule).times(direction));
  }

  /** The weighted sum of the outputs' gradients. */
  public double[] transposeTimes(double... weights) {
    ChainRule rule = ruleFor(weights);
    return mean(
        rule,
        firstOrder(),
        side -> Arrays.copyOf(side.under(rule).adjoints(weights), graph.inputs()));
  }

  /** The Jacobian, in the mode that takes fewer sweeps. */
  public double[][] jacobian() {
    return jacobian(graph.inputs() < graph.outputs().length);
  }

  public double[][] jacobian(boolean forward) {
    return meanOfRows(
        ruleFor(), firstOrder(), forward ? DenseJacobian::forward : DenseJacobian::reverse);
  }

  public CompressedRows sparseJacobian() {
    return sparseMean(firstOrder(), SparseJacobian::of);
  }

  /** The Hessian by a reverse sweep. */
  public double[][] hessian() {
    return meanOfRows(ruleFor(), List.of(sides.get()), DenseHessian::reverse);
  }

  public double[][] forwardHessian() {
    return meanOfRows(ruleFor(), sides.get(), ForwardHessian::of);
  }

  public CompressedRows sparseHessian() {
    return sparseMean(sides.get(), SparseHessian::of);
  }

  public double[] hessianTimes(double[] vector) {
    ChainRule rule = ruleFor(vector);
    // Handles must not be kept beyond their recording.
    List<HessianProducts> parts = nested ? newProducts() : products.get();
    return mean(rule, parts, part -> part.under(rule).times(vector));
  }

  /** The Taylor coefficients of the output along a polynomial path. */
  public double[] taylor(int order, double[][] path) {
    ChainRule rule =
        Arrays.stream(path).anyMatch(NestedSweeps::anyActive)
            ? NestedSweeps.rule(graph)
            : ruleFor();
    Graph reals = realGraph();
    boolean tied = TieSides.anyIn(reals);
    double[] terms =
        mean(
            rule,
            tied ? List.of(1, -1) : List.of(1),
            side -> TaylorSweep.along(graph, reals, rule, order, path, side));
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
    return new Enclosures(realGraph(), box);
  }

  /** The graph with the real value in place of each handle. */
  public Graph realGraph() {
    return nested ? NestedSweeps.real(graph) : graph;
  }

  /** The warnings of the recording, and the singular points that its result depends on. */
  public List<RecordedWarning> warnings() {
    int[] singular = SingularPoints.find(real.get());
    if (singular.length == 0) {
      return graph.warnings();
    }
    Set<RecordedWarning> warnings = new LinkedHashSet<>(graph.warnings());
    for (int node : singular) {
      Op op = Op.of(graph.ops()[node]);
      warnings.add(new RecordedWarning(Sites.name(graph.sites()[node]), Messages.singular(op)));
    }
    return List.copyOf(warnings);
  }

  /**
   * The linearizations for first derivatives. At a tie they follow the conventions, unless an
   * enclosing recording differentiates them again.
   */
  private List<Linearization> firstOrder() {
    return nested ? sides.get() : List.of(real.get());
  }

  private List<HessianProducts> newProducts() {
    return sides.get().stream().map(side -> HessianProducts.of(side, 1)).toList();
  }

  /** The chain rule that can compute on the graph's values and on these. */
  private ChainRule ruleFor(double... arguments) {
    return nested || NestedSweeps.anyActive(arguments) ? NestedSweeps.rule(graph) : ChainRule.PLAIN;
  }

  /** All sides have the same pattern, since it is structural. */
  private CompressedRows sparseMean(
      List<Linearization> parts, Function<Linearization, CompressedRows> sweep) {
    List<CompressedRows> matrices = parts.stream().map(sweep).toList();
    return matrices.get(0).withValues(mean(ruleFor(), matrices, CompressedRows::values));
  }

  private static <T> double[] mean(ChainRule rule, List<T> parts, Function<T, double[]> sweep) {
    return meanOfRows(rule, parts, part -> new double[][] {sweep.apply(part)})[0];
  }

  /** The mean of a sweep's results on one side or two. */
  private static <T> double[][] meanOfRows(
      ChainRule rule, List<T> parts, Function<T, double[][]> sweep) {
    double[][] mean = sweep.apply(parts.get(0));
    if (parts.size() > 1) {
      double[][] other = sweep.apply(parts.get(1));
      for (int i = 0; i < mean.length; i++) {
        for (int j = 0; j < mean[i].length; j++) {
          mean[i][j] = rule.plusTimes(rule.times(0.5, mean[i][j]), 0.5, other[i][j]);
        }
      }
    }
    if (!rule.isPlain()) {
      Arrays.stream(mean).forEach(GraphSweeps::logHandles);
    }
    return mean;
  }
}
