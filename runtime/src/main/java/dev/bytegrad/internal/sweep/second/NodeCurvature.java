package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.Triplets;
import dev.bytegrad.internal.sweep.memory.SweepMemory;

/**
 * The second partials of every operation, each weighted by the operation's adjoint.
 *
 * <p>They form a symmetric matrix K over the nodes. With T the nodes' Jacobian by the inputs, the
 * Hessian is Tᵀ K T, and the reverse second-order sweeps are ways to multiply that out.
 */
public final class NodeCurvature {
  private NodeCurvature() {}

  /** The lower triangle of K for these adjoints, without its zeros. */
  public static Triplets of(Linearization linear, double[] adjoints, SweepMemory memory) {
    Triplets entries = new Triplets();
    entries.reserve(count(linear.graph(), adjoints), memory);
    forEach(linear, adjoints, entries);
    return entries;
  }

  /** Gives the same entries without storing them. */
  static void forEach(Linearization linear, double[] adjoints, EntrySink entries) {
    for (int node = linear.graph().inputs(); node < adjoints.length; node++) {
      if (adjoints[node] != 0) {
        ofNode(linear.graph(), linear.rule(), node, adjoints[node], entries);
      }
    }
  }

  /** How many entries those are. */
  static long count(Graph graph, double[] adjoints) {
    long count = 0;
    for (int node = graph.inputs(); node < adjoints.length; node++) {
      if (adjoints[node] != 0) {
        count += Integer.bitCount(NonzeroPartials.of(graph, node) & NonzeroPartials.SECOND_ORDER);
      }
    }
    return count;
  }

  /** Gives the lower triangle of one node's weighted second partials by its operands. */
  public static void ofNode(
      Graph graph, ChainRule rule, int node, double weight, EntrySink entries) {
    int partials = NonzeroPartials.of(graph, node);
    if ((partials & NonzeroPartials.SECOND_ORDER) == 0) {
      return;
    }
    Op op = Op.of(graph.ops()[node]);
    Arithmetic m = rule.arithmetic();
    int i = graph.left()[node];
    int j = graph.right()[node];
    double a = graph.valueOf(i);
    double b = graph.valueOf(j);
    double y = graph.values()[node];
    if ((partials & NonzeroPartials.LEFT_LEFT) != 0) {
      entries.add(i, i, rule.times(weight, op.leftLeft(m, a, b, y)));
    }
    if ((partials & NonzeroPartials.LEFT_RIGHT) != 0) {
      double mixed = rule.times(weight, op.leftRight(m, a, b, y));
      // In x * x both mixed partials land on the diagonal.
      entries.add(Math.max(i, j), Math.min(i, j), i == j ? rule.times(2, mixed) : mixed);
    }
    if ((partials & NonzeroPartials.RIGHT_RIGHT) != 0) {
      entries.add(j, j, rule.times(weight, op.rightRight(m, a, b, y)));
    }
  }
}
