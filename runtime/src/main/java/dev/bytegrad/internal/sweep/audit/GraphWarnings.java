package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.FragileDecisions;
import dev.bytegrad.core.audit.ResultReach;
import dev.bytegrad.core.audit.SingularOperations;
import dev.bytegrad.core.audit.StepsOnlyInputs;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.List;

/** All warnings of a graph, at the point that its values are for. */
public final class GraphWarnings {
  private GraphWarnings() {}

  /** For a plain linearization, of which derivatives up to an order are wanted. */
  public static List<RecordedWarning> of(Linearization linear, int order, SweepMemory memory) {
    Findings findings = new Findings();
    linear.graph().warnings().forEach(findings::warn);
    try (SweepMemory part = memory.part()) {
      audit(new GraphAudit(linear, order, part), findings);
    }
    Cancellation.report(linear, order, findings, memory);
    return findings.warnings();
  }

  private static void audit(GraphAudit audit, Findings findings) {
    if (audit.decisions.close.any()) {
      FragileDecisions.report(audit, audit.decisions.close, null, findings);
    }
    ResultReach reach = new ResultReach(audit);
    singular(audit).report(audit, reach, findings);
    if (!audit.decisions.isEmpty()) {
      StepsOnlyInputs.report(audit, reach, findings);
    }
  }

  private static SingularOperations singular(GraphAudit audit) {
    Graph graph = audit.graph;
    SingularOperations singular = new SingularOperations();
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (audit.isSingular(node)) {
        singular.add(node, graph.sites()[node], Op.of(graph.ops()[node]));
      }
    }
    return singular;
  }
}
