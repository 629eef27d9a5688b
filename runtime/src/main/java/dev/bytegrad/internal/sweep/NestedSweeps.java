package dev.bytegrad.internal.sweep;

import static dev.bytegrad.internal.sweep.replay.GraphVariants.same;

import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import dev.bytegrad.internal.sweep.second.TieSide;
import dev.bytegrad.internal.sweep.second.TieSides;
import java.util.List;

/**
 * Sweeps inside another recording. They compute on its handles, so that it records them as it does
 * any other code. Each recording has handles of its own, so perturbations cannot be confused.
 */
final class NestedSweeps {
  private NestedSweeps() {}

  /**
   * The chain rule on the values of enclosing recordings. They list its operations under the
   * graph's last line, which saves them a walk of the stack for each.
   */
  static ChainRule rule(Graph graph) {
    int site =
        SiteRoles.ignored(graph.size() == 0 ? Sites.CALLER : graph.sites()[graph.size() - 1]);
    return new ChainRule(
        new Arithmetic() {
          @Override
          public double apply(Op op, double a, double b) {
            return GraphVariants.apply(op, a, b, site);
          }
        });
  }

  /** Whether any of these is active in a recording. */
  static boolean anyActive(double... values) {
    for (double value : values) {
      if (Handles.isNaN(value) && !same(value, LiveRecorders.real(value))) {
        return true;
      }
    }
    return false;
  }

  /** The graph with the real value in place of each handle. */
  static Graph real(Graph graph, SweepMemory memory) {
    memory.take(graph.vectorBytes() + (long) Double.BYTES * graph.constants().length);
    return GraphVariants.withValues(graph, real(graph.values()), real(graph.constants()), false);
  }

  private static double[] real(double[] values) {
    double[] reals = new double[values.length];
    for (int i = 0; i < reals.length; i++) {
      reals[i] = LiveRecorders.real(values[i]);
    }
    return reals;
  }

  /**
   * The nested forms of the {@link TieSides#sides} that were decided on the graph's real values.
   */
  static List<Linearization> sides(Graph graph, List<TieSide> realSides, SweepMemory memory) {
    List<Linearization> sides =
        realSides.size() == 1
            ? List.of(Linearization.of(graph, rule(graph), memory))
            : realSides.stream().map(side -> oneSided(graph, side, memory)).toList();
    // These arrays are cached in a recording that may outlive the enclosing one, so their handles
    // must be restored.
    for (Linearization side : sides) {
      GraphSweeps.logHandles(side.graph().values());
      GraphSweeps.logHandles(side.left());
      GraphSweeps.logHandles(side.right());
    }
    return sides;
  }

  private static Linearization oneSided(Graph graph, TieSide realSide, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      return straightened(graph, realSide.linearize(part), memory);
    }
  }

  /**
   * Evaluates the graph again with each tie replaced by the straight piece on one side. The
   * enclosing recording would otherwise differentiate these partials through the tie itself, and
   * miss the curvature of a function that is smooth there, such as a softplus.
   */
  private static Linearization straightened(
      Graph graph, Linearization realSide, SweepMemory memory) {
    memory.take(graph.vectorBytes());
    ChainRule rule = rule(graph);
    Graph copy = GraphVariants.withValues(graph, graph.values().clone(), graph.constants(), true);
    for (int node = graph.inputs(); node < graph.size(); node++) {
      double a = copy.valueOf(graph.left()[node]);
      double b = copy.valueOf(graph.right()[node]);
      if (TieSides.isTie(realSide.graph(), node)) {
        // Away from the tie only one side holds, so a replay must stop here.
        double boundary = Op.of(graph.ops()[node]).compares() ? b : 0;
        LiveRecorders.guard(
            Decision.COMPARE, a, boundary, Ordering.EQUAL, SiteRoles.ignored(graph.sites()[node]));
        double fromLeft = rule.times(realSide.left()[node], a);
        copy.values()[node] = rule.plusTimes(fromLeft, realSide.right()[node], b);
      } else {
        copy.values()[node] = GraphReplay.value(graph, node, a, b);
      }
    }
    Linearization side = Linearization.of(copy, rule, memory);
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (TieSides.isTie(realSide.graph(), node)) {
        side.left()[node] = realSide.left()[node];
        side.right()[node] = realSide.right()[node];
      }
    }
    return side;
  }
}
