package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Shape;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Kinks;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Decides every tie as it falls along one fixed direction, and along the opposite one. Second
 * derivatives are the mean over the two.
 *
 * <p>Each operand is followed to second order, so that {@code abs(x * x)} is decided at 0. Operands
 * that agree further than that give the same Hessian whichever wins.
 */
public final class TieSides {
  /** Scattered entries keep the direction clear of whatever symmetry the function has. */
  private static final long SEED = 1;

  private final Graph graph;
  private final Linearization side;
  private final double[] velocity;
  private final double[] acceleration;

  private TieSides(Linearization side, double sign) {
    this.side = side;
    graph = side.graph();
    velocity = new double[graph.size()];
    acceleration = new double[graph.size()];
    SplittableRandom random = new SplittableRandom(SEED);
    for (int input = 0; input < graph.inputs(); input++) {
      velocity[input] = sign * random.nextDouble(1, 2);
    }
  }

  /** The two one-sided forms of a plain linearization, or itself alone if it has no tie. */
  public static List<TieSide> sides(Linearization linear) {
    return anyIn(linear.graph())
        ? List.of(memory -> side(linear, 1, memory), memory -> side(linear, -1, memory))
        : List.of(memory -> linear);
  }

  private static Linearization side(Linearization linear, double sign, SweepMemory memory) {
    try (SweepMemory rates = memory.part()) {
      rates.take(2 * linear.graph().vectorBytes());
      return new TieSides(linear.copy(memory), sign).decide();
    }
  }

  /** Whether a graph of real values has a tie. */
  public static boolean anyIn(Graph graph) {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (isTie(graph, node)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a node of a graph of real values is at a tie. */
  public static boolean isTie(Graph graph, int node) {
    Op op = Op.of(graph.ops()[node]);
    return op.shape() == Shape.KINKED
        && Kinks.isTie(op, graph.valueOf(graph.left()[node]), graph.valueOf(graph.right()[node]));
  }

  private Linearization decide() {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (isTie(graph, node)) {
        double[] a = motion(graph.left()[node]);
        double[] b = motion(graph.right()[node]);
        double[] partials = Kinks.partialsBeside(Op.of(graph.ops()[node]), a, b);
        side.left()[node] = partials[0];
        side.right()[node] = partials[1];
      }
      velocity[node] = carried(velocity, node);
      acceleration[node] = carried(acceleration, node) + bend(node);
    }
    return side;
  }

  private double[] motion(int operand) {
    return new double[] {graph.valueOf(operand), at(velocity, operand), at(acceleration, operand)};
  }

  private double carried(double[] rates, int node) {
    return Arithmetic.product(side.left()[node], at(rates, graph.left()[node]))
        + Arithmetic.product(side.right()[node], at(rates, graph.right()[node]));
  }

  /** What the node's own curvature adds to its acceleration. */
  private double bend(int node) {
    if ((NonzeroPartials.of(graph, node) & NonzeroPartials.SECOND_ORDER) == 0) {
      return 0;
    }
    double[] sum = {0};
    NodeCurvature.ofNode(
        graph,
        ChainRule.PLAIN,
        node,
        1,
        (i, j, partial) -> {
          double term = Arithmetic.product(partial, Arithmetic.product(velocity[i], velocity[j]));
          sum[0] += i == j ? term : 2 * term;
        });
    return sum[0];
  }

  private static double at(double[] rates, int operand) {
    return operand < 0 ? 0 : rates[operand];
  }
}
