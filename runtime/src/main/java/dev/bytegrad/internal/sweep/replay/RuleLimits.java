package dev.bytegrad.internal.sweep.replay;

import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.refusal.Refusals;

/** Refuses the questions that a graph cannot answer, since a rule or a rough function is in it. */
public final class RuleLimits {
  private RuleLimits() {}

  /** Refuses to enclose values that may lie outside the bounds of the recorded operations. */
  public static void requireBounds(Graph graph) {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      NodeCall call = graph.calls().at(node);
      if (call != null && call.callee().isRough()) {
        throw Refusals.of(
            "%s at %s is a rough approximation, which no bounds cover. Call the accurate function."
                .formatted(call.callee(), Sites.name(graph.sites()[node])));
      }
      if (Op.of(graph.ops()[node]).comesFromRule()) {
        throw Refusals.branchChanged(RuleMessages.enclosure(Sites.name(graph.sites()[node])));
      }
    }
  }

  /** Refuses an order beyond that to which a node is exact. */
  public static void requireExact(Graph graph, int node, int order) {
    if (order > exactOrder(graph, node)) {
      throw cutOff(graph, node, String.valueOf(order));
    }
  }

  /** Refuses to differentiate a replay, if a rule has no orders to spare for that. */
  static void requireSpareOrders(Graph graph) {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (exactOrder(graph, node) < Op.UNROLLED) {
        throw cutOff(graph, node, "for use inside another derivative");
      }
    }
  }

  private static int exactOrder(Graph graph, int node) {
    return Op.of(graph.ops()[node]) == Op.CUT_OFF
        ? (int) graph.valueOf(graph.right()[node])
        : Integer.MAX_VALUE;
  }

  private static RuntimeException cutOff(Graph graph, int node, String wanted) {
    return Refusals.of(
        RuleMessages.cutOff(Sites.name(graph.sites()[node]), exactOrder(graph, node), wanted));
  }
}
