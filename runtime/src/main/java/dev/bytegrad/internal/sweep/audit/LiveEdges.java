package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;

/**
 * The edges of a graph that pass anything near its point. Where nothing passes, a partial of 0 is
 * exact and hides nothing: a factor that is a constant 0, a step function, the losing side of a
 * {@code min}.
 */
final class LiveEdges {
  private final Linearization linear;
  private final Graph graph;
  private final boolean[] varies;

  LiveEdges(Linearization linear) {
    this.linear = linear;
    graph = linear.graph();
    varies = new boolean[graph.size()];
    for (int node = 0; node < varies.length; node++) {
      varies[node] = node < graph.inputs() || passesLeft(node) || passesRight(node);
    }
  }

  boolean passesLeft(int node) {
    return (NonzeroPartials.of(graph, node) & NonzeroPartials.LEFT) != 0
        && passes(node, graph.left()[node], graph.right()[node], linear.left()[node]);
  }

  boolean passesRight(int node) {
    return (NonzeroPartials.of(graph, node) & NonzeroPartials.RIGHT) != 0
        && passes(node, graph.right()[node], graph.left()[node], linear.right()[node]);
  }

  /** Whether such edges lead to an operand from an input. */
  boolean varies(int operand) {
    return operand >= 0 && varies[operand];
  }

  private boolean passes(int node, int operand, int other, double partial) {
    if (!varies(operand) || partial != 0) {
      return varies(operand);
    }
    Op op = Op.of(graph.ops()[node]);
    boolean timesZero = (op == Op.MUL || op == Op.PRODUCT) && !varies(other);
    return !op.compares() && !timesZero;
  }
}
