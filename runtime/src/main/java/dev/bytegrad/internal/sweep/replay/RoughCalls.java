package dev.bytegrad.internal.sweep.replay;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.internal.refusal.Refusals;

/** Refuses to enclose a function whose values lie far outside the bounds of the exact one. */
public final class RoughCalls {
  private RoughCalls() {}

  /** Throws if the graph has a call of such a function. */
  public static void refuse(Graph graph) {
    for (int node = graph.inputs(); node < graph.size(); node++) {
      NodeCall call = graph.calls().at(node);
      if (call != null && call.callee().isRough()) {
        throw Refusals.of(
            "%s at %s is a rough approximation, which no bounds cover. Call the accurate function."
                .formatted(call.callee(), Sites.name(graph.sites()[node])));
      }
    }
  }
}
