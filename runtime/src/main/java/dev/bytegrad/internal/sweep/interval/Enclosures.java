package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Shape;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.matrix.Triplets;
import dev.bytegrad.internal.sweep.memory.SweepKind;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.memory.SweepRunner;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import dev.bytegrad.internal.sweep.replay.RuleLimits;
import dev.bytegrad.internal.sweep.second.HessianProducts;
import dev.bytegrad.internal.sweep.second.NodeCurvature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of a graph's one output and its derivatives over a box. The derivatives come from the
 * ordinary sweeps in interval arithmetic, when they are first asked for.
 *
 * <p>Users rely on the mean value theorem, so a jump in the box has an unbounded slope, and a kink
 * an unbounded curvature, though no single point shows either.
 */
public final class Enclosures {
  /** How far down two factors are compared, to find a square such as (x - 1) * (x - 1). */
  private static final int TWIN_DEPTH = 5;

  /** A range and an interval for each pair of entries, and references to both. */
  private static final int ENTRY_BYTES = 56;

  /** A range as an object, and a reference to it. */
  private static final int RANGE_BYTES = 40;

  private final SweepRunner runner;
  private final RangeTokens tokens;
  private final IntervalArithmetic arithmetic;
  private final Graph graph;
  private final Range value;
  private final BitSet jumps = new BitSet();

  /** What the values and the partials hold from one sweep to the next, in bytes and in tokens. */
  private long keptBytes;

  private int keptTokens;

  private @Nullable Linearization linear;
  private Range @Nullable [] gradient;
  private Range @Nullable [][] hessian;

  /** Evaluates a graph of real values over a box, or refuses if a guard may fail there. */
  public Enclosures(Graph recorded, Range[] box, SweepRunner runner, SweepMemory memory) {
    RuleLimits.requireBounds(recorded);
    this.runner = runner;
    tokens = new RangeTokens(memory);
    arithmetic = new IntervalArithmetic(tokens);
    memory.take(recorded.vectorBytes() + (long) Double.BYTES * recorded.constants().length);
    // A constant NaN could have the payload of a token.
    double[] constants = recorded.constants().clone();
    Arrays.setAll(constants, k -> Double.isNaN(constants[k]) ? Double.NaN : constants[k]);
    graph = GraphVariants.withValues(recorded, new double[recorded.size()], constants, false);
    for (int node = 0; node < graph.size(); node++) {
      graph.values()[node] = node < box.length ? arithmetic.token(box[node]) : evaluate(node);
    }
    BoxGuards.check(recorded, this::rangeOf);
    value = rangeOf(graph.outputs()[0]);
    keepAll(memory);
  }

  public Range value() {
    return value.orEntire();
  }

  /** The gradient, in an array that must not be changed. */
  public synchronized Range[] gradient() {
    if (gradient == null) {
      gradient = sweep(this::sweepGradient);
    }
    return gradient;
  }

  /** The rows of the Hessian up to the diagonal, in arrays that must not be changed. */
  public synchronized Range[][] lowerHessian() {
    if (hessian == null) {
      int inputs = graph.inputs();
      DenseMatrices.requireFits(inputs, inputs, ENTRY_BYTES, "Record a function of fewer inputs");
      hessian = sweep(this::sweepHessian);
    }
    return hessian;
  }

  /** Runs a sweep, and drops its tokens however it ends. */
  private <T> T sweep(Function<SweepMemory, T> derivatives) {
    return runner.run(
        SweepKind.ENCLOSURE,
        memory -> {
          memory.countKept(keptBytes);
          tokens.chargeTo(memory);
          try {
            return derivatives.apply(memory);
          } finally {
            tokens.keep(keptTokens);
          }
        });
  }

  private void keepAll(SweepMemory memory) {
    keptBytes = memory.held();
    keptTokens = tokens.count();
  }

  private Range[] sweepGradient(SweepMemory memory) {
    Linearization partials = linear(memory);
    memory.take(graph.vectorBytes() + (long) RANGE_BYTES * graph.inputs());
    return ranges(partials.adjoints(1), graph.inputs());
  }

  private Range[][] sweepHessian(SweepMemory memory) {
    HessianProducts products = products(linear(memory), memory);
    int lasting = tokens.count();
    Range[][] rows = new Range[graph.inputs()][];
    for (int row = 0; row < rows.length; row++) {
      double[] unit = new double[rows.length];
      unit[row] = 1;
      try (SweepMemory part = memory.part()) {
        rows[row] = ranges(products.times(unit, part), row + 1);
      }
      tokens.keep(lasting);
    }
    return rows;
  }

  private double evaluate(int node) {
    Op op = Op.of(graph.ops()[node]);
    int left = graph.left()[node];
    int right = graph.right()[node];
    boolean square = op == Op.MUL && areTwins(left, right, TWIN_DEPTH);
    return arithmetic.apply(op, graph.valueOf(left), graph.valueOf(square ? left : right));
  }

  private boolean areTwins(int a, int b, int depth) {
    if (a == b || (a < 0 && b < 0)) {
      return GraphVariants.same(graph.valueOf(a), graph.valueOf(b));
    }
    return depth > 0
        && Math.min(a, b) >= graph.inputs()
        && graph.ops()[a] == graph.ops()[b]
        && areTwins(graph.left()[a], graph.left()[b], depth - 1)
        && areTwins(graph.right()[a], graph.right()[b], depth - 1);
  }

  private Linearization linear(SweepMemory memory) {
    if (linear == null) {
      Linearization partials = Linearization.of(graph, new ChainRule(arithmetic), memory);
      markJumps(partials);
      linear = partials;
      keepAll(memory);
    }
    return linear;
  }

  private void markJumps(Linearization partials) {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      Range a = rangeOf(graph.left()[node]);
      Range b = rangeOf(graph.right()[node]);
      if (RangeImages.jumps(Op.of(graph.ops()[node]), a, b, rangeOf(node))) {
        jumps.set(node);
        partials.left()[node] = Double.NaN;
        partials.right()[node] = Double.NaN;
      }
    }
  }

  private HessianProducts products(Linearization partials, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      part.take(graph.vectorBytes());
      double[] adjoints = partials.adjoints(1);
      BitSet corners = new BitSet();
      for (int node = graph.inputs(); node < graph.size(); node++) {
        if (adjoints[node] != 0 && (jumps.get(node) || hasKink(node))) {
          corners.set(node);
        }
      }
      Triplets curvature = NodeCurvature.of(partials, adjoints, memory);
      curvature.reserve(curvature.size() + 3L * corners.cardinality(), memory);
      corners.stream().forEach(node -> addUnbounded(node, curvature));
      return new HessianProducts(partials, curvature);
    }
  }

  private void addUnbounded(int node, Triplets curvature) {
    int later = Math.max(graph.left()[node], graph.right()[node]);
    int earlier = Math.min(graph.left()[node], graph.right()[node]);
    if (later >= 0) {
      curvature.add(later, later, Double.NaN);
    }
    if (earlier >= 0) {
      curvature.add(later, earlier, Double.NaN);
      curvature.add(earlier, earlier, Double.NaN);
    }
  }

  private boolean hasKink(int node) {
    Op op = Op.of(graph.ops()[node]);
    Range boundary = op.compares() ? rangeOf(graph.right()[node]) : Range.at(0);
    return op.shape() == Shape.KINKED && rangeOf(graph.left()[node]).overlaps(boundary);
  }

  /** Where the function may be undefined, so are its derivatives, whatever their formulas give. */
  private Range[] ranges(double[] entries, int count) {
    Range[] ranges = new Range[count];
    Arrays.setAll(
        ranges, i -> value.isUndefined() ? Range.ENTIRE : arithmetic.range(entries[i]).orEntire());
    return ranges;
  }

  private Range rangeOf(int operand) {
    return arithmetic.range(graph.valueOf(operand));
  }
}
