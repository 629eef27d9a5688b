package dev.bytegrad.internal.sweep.replay;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/** Variants of a graph, which share whatever arrays they can with it. */
public final class GraphVariants {
  /** The two nodes and the constant that a weighted output adds. */
  private static final int TERM_BYTES = 2 * Graph.NODE_BYTES + Double.BYTES;

  private GraphVariants() {}

  /** The same operations on other values. */
  public static Graph withValues(Graph graph, double[] values, double[] constants, boolean nested) {
    return variant(graph, values, constants, graph.outputs(), nested);
  }

  /** The same evaluation with only one of its outputs. */
  public static Graph component(Graph graph, int output) {
    int[] outputs = {graph.outputs()[output]};
    return variant(graph, graph.values(), graph.constants(), outputs, graph.nested());
  }

  /**
   * The graph followed by the weighted sum of its outputs. A weight of 0 keeps its place in the
   * structure, but switches its output off even where that is not finite.
   */
  public static Graph weighted(Graph graph, double[] weights, boolean nested, SweepMemory memory) {
    memory.take(graph.bytes() + (long) TERM_BYTES * weights.length);
    int size = graph.size() + 2 * weights.length;
    int firstWeight = graph.constants().length;
    Graph sum =
        new Graph(
            graph.inputs(),
            Arrays.copyOf(graph.ops(), size),
            Arrays.copyOf(graph.left(), size),
            Arrays.copyOf(graph.right(), size),
            Arrays.copyOf(graph.values(), size),
            Arrays.copyOf(graph.sites(), size),
            Arrays.copyOf(graph.constants(), firstWeight + weights.length),
            new int[] {weights.length == 0 ? Graph.NONE : size - 1},
            graph.guards(),
            graph.calls(),
            graph.warnings(),
            nested);
    System.arraycopy(weights, 0, sum.constants(), firstWeight, weights.length);
    int site = Sites.number("the weighted sum");
    for (int i = 0; i < weights.length; i++) {
      int term = graph.size() + 2 * i;
      set(sum, term, Op.PRODUCT, ~(firstWeight + i), graph.outputs()[i], site);
      set(sum, term + 1, Op.ADD, i == 0 ? Graph.NONE : term - 1, term, site);
    }
    return sum;
  }

  /** Applies an operation, which an enclosing recording notes if an operand is active in it. */
  public static double apply(Op op, double a, double b, int site) {
    if (!Handles.isNaN(a) && !Handles.isNaN(b)) {
      return op.value(a, b);
    }
    return LiveRecorders.record(
        op, a, b, op.value(LiveRecorders.real(a), LiveRecorders.real(b)), site);
  }

  /** Whether two doubles are the same number or the same handle. */
  public static boolean same(double a, double b) {
    return Double.doubleToRawLongBits(a) == Double.doubleToRawLongBits(b);
  }

  /** An operand's number, even where the graph holds a handle of an enclosing recording. */
  static double real(Graph graph, int operand) {
    return LiveRecorders.real(graph.valueOf(operand));
  }

  private static void set(Graph graph, int node, Op op, int left, int right, int site) {
    graph.ops()[node] = (byte) op.ordinal();
    graph.left()[node] = left;
    graph.right()[node] = right;
    graph.sites()[node] = site;
    graph.values()[node] = apply(op, graph.valueOf(left), graph.valueOf(right), site);
  }

  private static Graph variant(
      Graph graph, double[] values, double[] constants, int[] outputs, boolean nested) {
    return new Graph(
        graph.inputs(),
        graph.ops(),
        graph.left(),
        graph.right(),
        values,
        graph.sites(),
        constants,
        outputs,
        graph.guards(),
        graph.calls(),
        graph.warnings(),
        nested);
  }
}
