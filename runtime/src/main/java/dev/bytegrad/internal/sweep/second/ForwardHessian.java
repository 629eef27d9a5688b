package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * The Hessian in one forward sweep, which carries each node's gradient and the lower triangle of
 * its Hessian until their last use. An empty array stands for zeros.
 */
public final class ForwardHessian {
  private static final double[] ZEROS = {};
  private static final double[][] RELEASED = {};

  private final Linearization linear;
  private final Graph graph;
  private final ChainRule rule;
  private final SweepMemory memory;
  private final int inputs;
  private final double[][] gradients;

  /** For each node, the rows of its triangle. Those of inputs that it does not use stay empty. */
  private final double[][][] hessians;

  private ForwardHessian(Linearization linear, SweepMemory memory) {
    memory.takeArrays(linear.graph().size(), 2 * SweepMemory.REFERENCE_BYTES + Integer.BYTES);
    this.memory = memory;
    this.linear = linear;
    graph = linear.graph();
    rule = linear.rule();
    inputs = graph.inputs();
    gradients = new double[graph.size()][];
    hessians = new double[graph.size()][][];
  }

  /** The Hessian of the graph's one output. */
  public static double[][] of(Linearization linear, SweepMemory memory) {
    int inputs = linear.graph().inputs();
    double[][] hessian = DenseMatrices.zeros(inputs, inputs, DenseMatrices.SPARSE_HESSIAN);
    if (linear.graph().outputs()[0] < inputs) {
      return hessian;
    }
    double[][] lower = new ForwardHessian(linear, memory).sweep();
    for (int row = 0; row < inputs; row++) {
      System.arraycopy(lower[row], 0, hessian[row], 0, lower[row].length);
    }
    return DenseMatrices.mirrored(hessian);
  }

  private double[][] sweep() {
    int[] lastUses = NonzeroPartials.lastUses(graph);
    for (int node = inputs; node < graph.size(); node++) {
      if (lastUses[node] != NonzeroPartials.UNUSED) {
        visit(node);
        release(graph.left()[node], node, lastUses);
        release(graph.right()[node], node, lastUses);
      }
    }
    return hessians[graph.outputs()[0]];
  }

  private void visit(int node) {
    memory.take(2 * bytesOf(inputs));
    double[][] hessian = new double[inputs][];
    Arrays.fill(hessian, ZEROS);
    hessians[node] = hessian;
    gradients[node] = new double[inputs];
    int partials = NonzeroPartials.of(graph, node);
    if ((partials & NonzeroPartials.LEFT) != 0) {
      carry(graph.left()[node], linear.left()[node], node);
    }
    if ((partials & NonzeroPartials.RIGHT) != 0) {
      carry(graph.right()[node], linear.right()[node], node);
    }
    NodeCurvature.ofNode(
        graph,
        rule,
        node,
        1,
        (i, j, partial) -> {
          addOuterProduct(hessian, partial, gradientOf(i), gradientOf(j));
          if (i != j) {
            addOuterProduct(hessian, partial, gradientOf(j), gradientOf(i));
          }
        });
  }

  private void carry(int operand, double partial, int node) {
    add(gradients[node], partial, gradientOf(operand));
    for (int row = 0; operand >= inputs && row < inputs; row++) {
      if (hessians[operand][row].length > 0) {
        add(rowOf(hessians[node], row), partial, hessians[operand][row]);
      }
    }
  }

  private void addOuterProduct(double[][] hessian, double weight, double[] u, double[] v) {
    for (int row = 0; row < inputs; row++) {
      if (u[row] != 0) {
        add(rowOf(hessian, row), rule.times(weight, u[row]), v);
      }
    }
  }

  private void add(double[] sums, double factor, double[] terms) {
    rule.addTimes(sums, 0, factor, terms, 0, sums.length);
  }

  private double[] gradientOf(int node) {
    if (node >= inputs) {
      return gradients[node];
    }
    double[] unit = new double[inputs];
    unit[node] = 1;
    return unit;
  }

  private double[] rowOf(double[][] hessian, int row) {
    if (hessian[row].length == 0) {
      memory.take(bytesOf(row + 1));
      hessian[row] = new double[row + 1];
    }
    return hessian[row];
  }

  private void release(int operand, int user, int[] lastUses) {
    // A node that is both operands comes here twice.
    if (operand >= inputs && lastUses[operand] == user && hessians[operand].length > 0) {
      long bytes = 2 * bytesOf(inputs);
      for (double[] row : hessians[operand]) {
        bytes += row.length == 0 ? 0 : bytesOf(row.length);
      }
      memory.giveBack(bytes);
      gradients[operand] = ZEROS;
      hessians[operand] = RELEASED;
    }
  }

  /** What an array of doubles or of references takes. */
  private static long bytesOf(int length) {
    return SweepMemory.HEADER_BYTES + (long) Double.BYTES * length;
  }
}
