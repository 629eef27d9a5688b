package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;

/** Which partial derivatives of a node can be other than 0 at some point, as a set of bits. */
public final class NonzeroPartials {
  public static final int LEFT = 1;
  public static final int RIGHT = 2;
  public static final int LEFT_LEFT = 4;
  public static final int LEFT_RIGHT = 8;
  public static final int RIGHT_RIGHT = 16;
  public static final int SECOND_ORDER = LEFT_LEFT | LEFT_RIGHT | RIGHT_RIGHT;

  /** The last use of a node on which no derivative depends. */
  public static final int UNUSED = 0;

  private static final int[] OF_OP = probeFormulas();

  private NonzeroPartials() {}

  /** The partials of a node by its active operands. */
  public static int of(Graph graph, int node) {
    int partials = OF_OP[graph.ops()[node]];
    if (graph.left()[node] < 0) {
      partials &= RIGHT | RIGHT_RIGHT;
    }
    if (graph.right()[node] < 0) {
      partials &= LEFT | LEFT_LEFT;
    }
    return partials;
  }

  /** The nodes by which some output can have a derivative other than 0. */
  public static boolean[] reachingOutputs(Graph graph) {
    boolean[] reaches = outputMarks(graph);
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      int partials = reaches[node] ? of(graph, node) : 0;
      if ((partials & LEFT) != 0) {
        reaches[graph.left()[node]] = true;
      }
      if ((partials & RIGHT) != 0) {
        reaches[graph.right()[node]] = true;
      }
    }
    return reaches;
  }

  /** The last node that needs each node's derivatives. Those of outputs are needed for ever. */
  public static int[] lastUses(Graph graph) {
    int[] lastUses = new int[graph.size()];
    for (int output : graph.outputs()) {
      if (output >= 0) {
        lastUses[output] = Integer.MAX_VALUE;
      }
    }
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      int partials = lastUses[node] == UNUSED ? 0 : of(graph, node);
      if ((partials & (LEFT | LEFT_RIGHT)) != 0) {
        lastUses[graph.left()[node]] = Math.max(lastUses[graph.left()[node]], node);
      }
      if ((partials & RIGHT) != 0) {
        lastUses[graph.right()[node]] = Math.max(lastUses[graph.right()[node]], node);
      }
    }
    return lastUses;
  }

  /** The nodes that are outputs. */
  public static boolean[] outputMarks(Graph graph) {
    boolean[] marks = new boolean[graph.size()];
    for (int output : graph.outputs()) {
      if (output >= 0) {
        marks[output] = true;
      }
    }
    return marks;
  }

  /** Evaluates each formula on NaNs. Only a partial that it does not define comes back as 0. */
  private static int[] probeFormulas() {
    double any = Double.NaN;
    Arithmetic m =
        new Arithmetic() {
          @Override
          public double apply(Op op, double a, double b) {
            return any;
          }
        };
    int[] partials = new int[Op.values().length];
    for (Op op : Op.values()) {
      partials[op.ordinal()] =
          (op.left(m, any, any, any) == 0 ? 0 : LEFT)
              | (op.right(m, any, any, any) == 0 ? 0 : RIGHT)
              | (op.leftLeft(m, any, any, any) == 0 ? 0 : LEFT_LEFT)
              | (op.leftRight(m, any, any, any) == 0 ? 0 : LEFT_RIGHT)
              | (op.rightRight(m, any, any, any) == 0 ? 0 : RIGHT_RIGHT);
    }
    return partials;
  }
}
