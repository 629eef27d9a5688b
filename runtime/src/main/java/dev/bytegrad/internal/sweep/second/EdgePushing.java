package dev.bytegrad.internal.sweep.second;

import static dev.bytegrad.core.ops.Arithmetic.product;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.second.EdgeRows.EdgeRow;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian in one reverse sweep, by the edge pushing of Gower and Mello.
 *
 * <p>An edge joins two nodes by which the output has a second derivative, and is kept with the
 * later of them. Each node in turn hands its edges down to its operands and adds those of its own
 * curvature, until only edges between inputs are left.
 *
 * <p>The cost follows the number of edges. That is mostly near the Hessian's own, but is not bound
 * by it: the square of a sum of many stored terms joins every two of them. So the sweep gives up
 * once another would have been cheaper.
 */
final class EdgePushing {
  /** About how many steps of a product with unit vectors it takes to push one edge. */
  private static final int COST_OF_AN_EDGE = 2;

  /** Beyond so many edges a node, a sparse Hessian is cheaper as the Jacobian of the gradient. */
  private static final int SPARSE_EDGES = 64;

  /** For each node: its adjoint, the two vectors of the check, and a mark. */
  private static final int NODE_BYTES = 3 * Double.BYTES + 1;

  /** With fewer edges a node, finding the shortcuts costs more than they save. */
  private static final int EDGES_FOR_SHORTCUTS = 2;

  private final Linearization linear;
  private final Graph graph;
  private final EntrySink result;
  private final EdgeRows edges;
  private final boolean keepsZeros;
  private final SweepMemory memory;
  private boolean soughtShortcuts;
  private @Nullable TangentShortcuts shortcuts;
  private long pushed;

  /**
   * Prepares a sweep over a plain linearization.
   *
   * @param keepsZeros whether the result also gets the entries that are 0 only at this point
   */
  EdgePushing(Linearization linear, boolean keepsZeros, EntrySink result, SweepMemory memory) {
    memory.takeArrays(linear.graph().size(), NODE_BYTES);
    this.memory = memory;
    this.linear = linear;
    this.keepsZeros = keepsZeros;
    this.result = result;
    graph = linear.graph();
    edges = new EdgeRows(graph.size(), memory);
  }

  /**
   * Gives the lower triangle of the Hessian of {@code weight} times the output.
   *
   * @param check learns what the result must come to
   * @return false if it gave up, after giving only a part
   */
  boolean run(double weight, HessianSpotCheck check) {
    check.begin(linear);
    EntrySink curvature =
        (i, j, partial) -> {
          check.bend(i, j, partial);
          add(i, j, partial);
        };
    double[] adjoints = linear.adjoints(weight);
    boolean[] reaches = keepsZeros ? NonzeroPartials.reachingOutputs(graph) : new boolean[0];
    long budget =
        graph.size() * (keepsZeros ? SPARSE_EDGES : (graph.inputs() + 8L) / COST_OF_AN_EDGE);
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      EdgeRow row = edges.take(node);
      if (row != null) {
        pushed += row.size;
        if (pushed > budget) {
          return false;
        }
        push(node, row);
        edges.recycle(row);
      }
      if (keepsZeros ? reaches[node] : adjoints[node] != 0) {
        NodeCurvature.ofNode(graph, ChainRule.PLAIN, node, adjoints[node], curvature);
      }
    }
    check.end(linear);
    return true;
  }

  /** Adds an edge, where {@code row >= column}. */
  private void add(int row, int column, double weight) {
    if (row < graph.inputs()) {
      result.add(row, column, weight);
    } else {
      edges.add(row, column, weight);
    }
  }

  private void push(int node, EdgeRow row) {
    if (!soughtShortcuts && pushed > (long) EDGES_FOR_SHORTCUTS * (graph.size() - node) + 64) {
      soughtShortcuts = true;
      if (memory.tryTake(TangentShortcuts.NODE_BYTES * (node + 1L))) {
        shortcuts = new TangentShortcuts(linear, node + 1, keepsZeros);
      }
    }
    TangentShortcuts s = shortcuts;
    if (s != null) {
      push(node, row, s.first[node], s.firstPartial[node], s.second[node], s.secondPartial[node]);
      return;
    }
    int a = TangentShortcuts.leftOperand(linear, node, keepsZeros);
    int b = TangentShortcuts.rightOperand(linear, node, keepsZeros);
    double left = linear.left()[node];
    double right = linear.right()[node];
    push(node, row, a, a == b ? left + right : left, a == b ? TangentShortcuts.ABSENT : b, right);
  }

  private void push(int node, EdgeRow row, int a, double left, int b, double right) {
    for (int entry = 0; entry < row.size; entry++) {
      int other = row.columns[entry];
      double weight = row.weights[entry];
      if (other == node) {
        pushLoop(a, left, b, right, weight);
        continue;
      }
      if (a >= 0) {
        join(a, other, product(left, weight));
      }
      if (b >= 0) {
        join(b, other, product(right, weight));
      }
    }
  }

  /** Hands down the edge from a node to itself. A negative operand is left out. */
  private void pushLoop(int a, double left, int b, double right, double weight) {
    if (a >= 0) {
      add(a, a, product(left, product(left, weight)));
    }
    if (b >= 0) {
      add(b, b, product(right, product(right, weight)));
    }
    if (a >= 0 && b >= 0) {
      join(a, b, product(left, product(right, weight)));
    }
  }

  /** Adds an entry and its mirror image, which coincide on the diagonal. */
  private void join(int i, int j, double weight) {
    add(Math.max(i, j), Math.min(i, j), i == j ? 2 * weight : weight);
  }
}
