package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.memory.SweepMemory;

/**
 * A graph with each node's partial derivatives by its active operands, and the two linear sweeps
 * over them.
 *
 * <p>A sweep carries {@code width} vectors at once in one array, with a node's entries side by
 * side. The caller of a sweep takes the memory of its vectors.
 */
public record Linearization(Graph graph, ChainRule rule, double[] left, double[] right) {
  /** Beyond this a wider sweep gains nothing, since it only waits for memory. */
  private static final int MAX_WIDTH = 16;

  private static final int MAX_ENTRIES = 1 << 22;

  /** Evaluates the partials of a graph whose values belong to the rule's arithmetic. */
  public static Linearization of(Graph graph, ChainRule rule, SweepMemory memory) {
    memory.take(2 * graph.vectorBytes());
    int size = graph.size();
    Linearization linear = new Linearization(graph, rule, new double[size], new double[size]);
    for (int node = graph.inputs(); node < size; node++) {
      Op op = Op.of(graph.ops()[node]);
      // Naming the commonest operations lets the JIT inline them.
      if (op == Op.MUL) {
        linear.evaluate(Op.MUL, node);
      } else if (op == Op.ADD) {
        linear.evaluate(Op.ADD, node);
      } else if (op == Op.SUB) {
        linear.evaluate(Op.SUB, node);
      } else {
        linear.evaluate(op, node);
      }
    }
    return linear;
  }

  private void evaluate(Op op, int node) {
    int first = graph.left()[node];
    int second = graph.right()[node];
    double a = graph.valueOf(first);
    double b = graph.valueOf(second);
    if (first >= 0) {
      left[node] = op.left(rule.arithmetic(), a, b, graph.values()[node]);
    }
    if (second >= 0) {
      right[node] = op.right(rule.arithmetic(), a, b, graph.values()[node]);
    }
  }

  /** A copy whose partials may be changed. */
  public Linearization copy(SweepMemory memory) {
    memory.take(2 * graph.vectorBytes());
    return new Linearization(graph, rule, left.clone(), right.clone());
  }

  /** The same partials, for sweeps of vectors that belong to another arithmetic. */
  public Linearization under(ChainRule other) {
    return new Linearization(graph, other, left, right);
  }

  /** How many of these vectors one sweep should carry, memory permitting. */
  public int widthFor(int vectors) {
    int affordable = MAX_ENTRIES / Math.max(graph.size(), 1);
    return Math.max(1, Math.min(vectors, Math.min(MAX_WIDTH, affordable)));
  }

  /** Every node's tangent, given the inputs'. */
  public double[] tangents(double[] direction) {
    double[] tangents = new double[graph.size()];
    System.arraycopy(direction, 0, tangents, 0, graph.inputs());
    for (int node = graph.inputs(); node < tangents.length; node++) {
      int a = graph.left()[node];
      int b = graph.right()[node];
      double fromLeft = a < 0 ? 0 : rule.times(left[node], tangents[a]);
      tangents[node] = b < 0 ? fromLeft : rule.plusTimes(fromLeft, right[node], tangents[b]);
    }
    return tangents;
  }

  /** The outputs' tangents, given the inputs'. */
  public double[] times(double[] direction) {
    double[] tangents = tangents(direction);
    double[] result = new double[graph.outputs().length];
    for (int i = 0; i < result.length; i++) {
      result[i] = graph.outputs()[i] < 0 ? 0 : tangents[graph.outputs()[i]];
    }
    return result;
  }

  /** Every node's adjoint, given the outputs'. */
  public double[] adjoints(double... weights) {
    double[] adjoints = new double[graph.size()];
    for (int i = 0; i < weights.length; i++) {
      int output = graph.outputs()[i];
      if (output >= 0) {
        adjoints[output] = rule.plusTimes(adjoints[output], weights[i], 1);
      }
    }
    reverse(adjoints);
    return adjoints;
  }

  /** A reverse sweep of one vector. */
  public void reverse(double[] adjoints) {
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      int a = graph.left()[node];
      int b = graph.right()[node];
      double adjoint = adjoints[node];
      if (a >= 0) {
        adjoints[a] = rule.plusTimes(adjoints[a], left[node], adjoint);
      }
      if (b >= 0) {
        adjoints[b] = rule.plusTimes(adjoints[b], right[node], adjoint);
      }
    }
  }

  /** Fills in the tangents of the operations, which must be 0, from those of the inputs. */
  public void forward(double[] tangents, int width) {
    int[] first = graph.left();
    int[] second = graph.right();
    for (int node = graph.inputs(); node < first.length; node++) {
      if (first[node] >= 0) {
        carry(tangents, first[node], node, left[node], width);
      }
      if (second[node] >= 0) {
        carry(tangents, second[node], node, right[node], width);
      }
    }
  }

  /** Adds each node's adjoints into those of its operands, last node first. */
  public void reverse(double[] adjoints, int width) {
    int[] first = graph.left();
    int[] second = graph.right();
    for (int node = first.length - 1; node >= graph.inputs(); node--) {
      if (first[node] >= 0) {
        carry(adjoints, node, first[node], left[node], width);
      }
      if (second[node] >= 0) {
        carry(adjoints, node, second[node], right[node], width);
      }
    }
  }

  private void carry(double[] entries, int from, int to, double partial, int width) {
    rule.addTimes(entries, to * width, partial, entries, from * width, width);
  }
}
