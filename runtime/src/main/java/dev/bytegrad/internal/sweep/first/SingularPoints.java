package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.stream.IntStream;

/**
 * Finds the operations that the result depends on and that have no finite partial derivative.
 *
 * <p>Where nothing passes an edge near this point, its 0 is exact and hides nothing: a factor that
 * is a constant 0, a step function, the losing side of a {@code min}. Such edges do not count.
 */
public final class SingularPoints {
  private static final int[] NONE = {};

  /** Two marks for a node, and at most a place in the result and in the stream's buffer. */
  private static final int SEARCH_BYTES = 2 + 3 * Integer.BYTES;

  private final Linearization linear;
  private final Graph graph;
  private final boolean[] varies;

  private SingularPoints(Linearization linear) {
    this.linear = linear;
    graph = linear.graph();
    varies = new boolean[graph.size()];
    for (int node = 0; node < varies.length; node++) {
      varies[node] = node < graph.inputs() || passesLeft(node) || passesRight(node);
    }
  }

  /** The singular nodes of a plain linearization, in order. */
  public static int[] find(Linearization linear, SweepMemory memory) {
    for (int node = linear.graph().inputs(); node < linear.graph().size(); node++) {
      if (isSuspect(linear, node)) {
        memory.takeArrays(linear.graph().size(), SEARCH_BYTES);
        return new SingularPoints(linear).search();
      }
    }
    return NONE;
  }

  /** A cheap test that every singular node passes, and few others. */
  private static boolean isSuspect(Linearization linear, int node) {
    Graph graph = linear.graph();
    return !Double.isFinite(linear.left()[node] + linear.right()[node] + graph.values()[node])
        || (graph.valueOf(graph.left()[node]) == 0 && isSingular(graph, node, true, true));
  }

  private int[] search() {
    boolean[] matters = NonzeroPartials.outputMarks(graph);
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      if (matters[node] && passesLeft(node)) {
        matters[graph.left()[node]] = true;
      }
      if (matters[node] && passesRight(node)) {
        matters[graph.right()[node]] = true;
      }
    }
    return IntStream.range(graph.inputs(), graph.size())
        .filter(node -> matters[node] && isSuspect(linear, node) && isSingular(node))
        .toArray();
  }

  private boolean isSingular(int node) {
    return isSingular(graph, node, varies(graph.left()[node]), varies(graph.right()[node]));
  }

  private static boolean isSingular(
      Graph graph, int node, boolean leftVaries, boolean rightVaries) {
    Op op = Op.of(graph.ops()[node]);
    double a = graph.valueOf(graph.left()[node]);
    double b = graph.valueOf(graph.right()[node]);
    double y = graph.values()[node];
    // A power such as 1.5 has a slope at 0, but no curvature.
    boolean sharp =
        leftVaries && a == 0 && Double.isInfinite(op.leftLeft(Arithmetic.PLAIN, a, b, y));
    return sharp || op.singularAt(a, b, y, leftVaries, rightVaries);
  }

  private boolean passesLeft(int node) {
    return (NonzeroPartials.of(graph, node) & NonzeroPartials.LEFT) != 0
        && passes(node, graph.left()[node], graph.right()[node], linear.left()[node]);
  }

  private boolean passesRight(int node) {
    return (NonzeroPartials.of(graph, node) & NonzeroPartials.RIGHT) != 0
        && passes(node, graph.right()[node], graph.left()[node], linear.right()[node]);
  }

  private boolean passes(int node, int operand, int other, double partial) {
    if (!varies(operand) || partial != 0) {
      return varies(operand);
    }
    Op op = Op.of(graph.ops()[node]);
    boolean losing = op == Op.MIN || op == Op.MAX;
    boolean timesZero = (op == Op.MUL || op == Op.PRODUCT) && !varies(other);
    return !losing && !timesZero;
  }

  private boolean varies(int operand) {
    return operand >= 0 && varies[operand];
  }
}
