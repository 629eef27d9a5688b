package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.TinyMove;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * Finds the operations that lie close to a pole, such as a division by 1e-9. Only their derivatives
 * can be so much larger than the function's that rounding ruins what is left of them.
 */
final class SteepOperations {
  /** Close means that the inputs must move by less than their size over this to reach the pole. */
  private static final double STEEP = 1e3;

  private static final boolean[] HAS_POLE = new boolean[Op.values().length];

  static {
    Op[] ops = {Op.DIV, Op.POW, Op.SQRT, Op.CBRT, Op.HYPOT, Op.LOG, Op.LOG10, Op.TAN, Op.ATAN2};
    for (Op op : ops) {
      HAS_POLE[op.ordinal()] = true;
    }
  }

  private final Linearization linear;
  private final Graph graph;
  private final double[] tangents;

  private SteepOperations(Linearization linear) {
    this.linear = linear;
    graph = linear.graph();
    double[] direction = new double[graph.inputs()];
    Arrays.setAll(direction, i -> TinyMove.scattered(i) * Math.max(1, Math.abs(graph.values()[i])));
    tangents = linear.tangents(direction);
  }

  /** The steep node with the largest share in the results' curvature, or -1 if none has any. */
  static int steepest(Linearization linear, double[] weights, SweepMemory memory) {
    Graph graph = linear.graph();
    int first = graph.inputs();
    while (first < graph.size() && !mayBeSteep(graph, first)) {
      first++;
    }
    if (first == graph.size()) {
      return -1;
    }
    memory.take(graph.vectorBytes());
    return new SteepOperations(linear).search(first, weights, memory);
  }

  private int search(int first, double[] weights, SweepMemory memory) {
    double[] adjoints = {};
    int steepest = -1;
    double largest = 0;
    for (int node = first; node < graph.size(); node++) {
      double steepness = mayBeSteep(graph, node) ? steepness(node) : 0;
      if (steepness >= STEEP && steepness <= Double.MAX_VALUE) {
        if (adjoints.length == 0) {
          memory.take(graph.vectorBytes());
          adjoints = linear.adjoints(weights);
        }
        double share = Math.abs(adjoints[node] * termOf(node)) * steepness;
        steepest = share > largest ? node : steepest;
        largest = share > largest ? share : largest;
      }
    }
    return steepest;
  }

  private static boolean mayBeSteep(Graph graph, int node) {
    if (!HAS_POLE[graph.ops()[node]]) {
      return false;
    }
    Op op = Op.of(graph.ops()[node]);
    int right = graph.right()[node];
    if (op == Op.POW && right < 0) {
      double exponent = graph.valueOf(right);
      return exponent < 0 || exponent != Math.rint(exponent);
    }
    return op != Op.DIV || right >= 0;
  }

  /** How fast the distance to the pole changes, as a multiple of itself. */
  private double steepness(int node) {
    Op op = Op.of(graph.ops()[node]);
    int left = graph.left()[node];
    int right = graph.right()[node];
    if (op == Op.HYPOT || op == Op.ATAN2) {
      return (speedOf(left) + speedOf(right))
          / (Math.abs(graph.valueOf(left)) + Math.abs(graph.valueOf(right)));
    }
    if (op == Op.TAN) {
      return speedOf(left) * Math.abs(graph.values()[node]);
    }
    int operand = op == Op.DIV ? right : left;
    return speedOf(operand) / Math.abs(graph.valueOf(operand));
  }

  /** The size of the terms of a node's tangent, before they cancel. */
  private double termOf(int node) {
    return Math.abs(linear.left()[node]) * speedOf(graph.left()[node])
        + Math.abs(linear.right()[node]) * speedOf(graph.right()[node]);
  }

  private double speedOf(int operand) {
    return operand < 0 ? 0 : Math.abs(tangents[operand]);
  }
}
