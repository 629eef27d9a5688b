package dev.bytegrad.internal.sweep.replay;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.refusal.Refusals;

/** Evaluates a graph at another point, where the program would take the same path. */
public final class GraphReplay {
  private static final Decision[] DECISIONS = Decision.values();

  private GraphReplay() {}

  /**
   * The graph with its values at {@code x}.
   *
   * @param nested whether {@code x} or the graph holds handles of an enclosing recording
   */
  public static Graph at(Graph graph, double[] x, boolean nested) {
    if (nested && !graph.nested()) {
      RuleLimits.requireSpareOrders(graph);
    }
    Graph moved =
        GraphVariants.withValues(graph, new double[graph.size()], graph.constants(), nested);
    System.arraycopy(x, 0, moved.values(), 0, x.length);
    for (int node = graph.inputs(); node < graph.size(); node++) {
      double a = moved.valueOf(graph.left()[node]);
      double b = moved.valueOf(graph.right()[node]);
      NodeCall call = graph.calls().at(node);
      moved.values()[node] =
          call != null && call.callee().hasOwnArguments()
              ? CallReplay.in(moved, node, call)
              : value(graph, node, a, b);
    }
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      check(graph, moved, guard);
    }
    return moved;
  }

  /** What a guard decided. */
  public static Decision kind(Guards guards, int guard) {
    return DECISIONS[guards.kinds()[guard]];
  }

  /**
   * The refusal for a guard.
   *
   * @param where where it fails, and how surely
   * @param now the operands there
   */
  public static RuntimeException refusal(
      Graph graph, int guard, String where, String now, String advice) {
    Guards guards = graph.guards();
    return Refusals.branchChanged(
        "The %s at %s %s: it met %s when recorded, and meets %s now. %s."
            .formatted(
                noun(kind(guards, guard)),
                Sites.name(guards.sites()[guard]),
                where,
                operands(graph, guard),
                now,
                advice));
  }

  /** A node's value for these operands. Unchanged ones keep the recorded result. */
  public static double value(Graph graph, int node, double a, double b) {
    if (GraphVariants.same(a, graph.valueOf(graph.left()[node]))
        && GraphVariants.same(b, graph.valueOf(graph.right()[node]))) {
      return graph.values()[node];
    }
    NodeCall call = graph.calls().at(node);
    if (call != null && !call.callee().hasOwnArguments()) {
      return new CallReplay(graph, node, call.callee()).value(a, b, a, b, 0);
    }
    return GraphVariants.apply(Op.of(graph.ops()[node]), a, b, graph.sites()[node]);
  }

  private static void check(Graph graph, Graph moved, int guard) {
    Guards guards = graph.guards();
    Decision kind = kind(guards, guard);
    double a = moved.valueOf(guards.left()[guard]);
    double b = moved.valueOf(guards.right()[guard]);
    boolean holds =
        kind == Decision.COMPARE
            ? (Ordering.of(LiveRecorders.real(a), LiveRecorders.real(b)) & guards.outcomes()[guard])
                != 0
            : kind.outcome(LiveRecorders.real(a))
                == kind.outcome(GraphVariants.real(graph, guards.left()[guard]));
    if (!holds) {
      throw refusal(
          graph,
          guard,
          "comes out differently at this point",
          operands(moved, guard),
          "Record the function again at this point");
    }
    if (moved.nested()) {
      LiveRecorders.guard(kind, a, b, guards.outcomes()[guard], guards.sites()[guard]);
    }
  }

  private static String operands(Graph graph, int guard) {
    Guards guards = graph.guards();
    String first = String.valueOf(GraphVariants.real(graph, guards.left()[guard]));
    return kind(guards, guard) == Decision.COMPARE
        ? first + " and " + GraphVariants.real(graph, guards.right()[guard])
        : first;
  }

  /** What to call a decision in messages and listings. */
  public static String noun(Decision kind) {
    return switch (kind) {
      case COMPARE -> "comparison";
      case TRUNCATE -> "cast to an integer";
      case ROUND, LIBRARY_ROUND -> "rounding to an integer";
      case EXPONENT -> "reading of an exponent";
      case CLASSIFY -> "test for NaN or infinity";
      case FLOAT -> "cast to a float";
      case CONSTANT -> "call of Derivatives.constant or of a function with its own gradient";
      case PINNED -> "use of a rule that holds for one value only";
      default -> "conversion to text, bits or a hash";
    };
  }
}
