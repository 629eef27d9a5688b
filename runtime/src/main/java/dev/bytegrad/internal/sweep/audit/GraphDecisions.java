package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.CloseDecisions;
import dev.bytegrad.core.audit.DecisionLog;
import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.audit.StepReading;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.replay.GraphReplay;

/** Takes the notes of a graph's guards and steps, as a tape does while it records. */
final class GraphDecisions extends DecisionLog {
  private static final boolean[] IS_DECISION = new boolean[Op.values().length];

  static {
    for (Op op : Op.values()) {
      IS_DECISION[op.ordinal()] = StepKind.of(op) != StepKind.NONE;
    }
  }

  final CloseDecisions close = new CloseDecisions();

  private final Graph graph;
  private final SweepMemory memory;

  GraphDecisions(Graph graph, SweepMemory memory) {
    this.graph = graph;
    this.memory = memory;
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      noteGuard(guard);
    }
    byte[] ops = graph.ops();
    for (int node = graph.inputs(); node < ops.length; node++) {
      if (IS_DECISION[ops[node]]) {
        noteStep(node);
      }
    }
  }

  @Override
  protected boolean reserve(long bytes) {
    memory.take(bytes);
    return true;
  }

  private void noteGuard(int guard) {
    Guards guards = graph.guards();
    StepKind kind = StepKind.of(GraphReplay.kind(guards, guard));
    int left = guards.left()[guard];
    int right = guards.right()[guard];
    if (kind != StepKind.NONE) {
      note(
          new StepReading(
              kind,
              graph.valueOf(left),
              placeOf(left),
              graph.valueOf(right),
              placeOf(right),
              guards.outcomes()[guard],
              guards.sites()[guard]));
    }
  }

  private void noteStep(int node) {
    Op op = Op.of(graph.ops()[node]);
    int read = op == Op.COPY_SIGN ? graph.right()[node] : graph.left()[node];
    if (read >= 0 && StepKind.decides(op, graph.valueOf(graph.left()[node]))) {
      note(StepReading.ofOne(StepKind.of(op), graph.valueOf(read), read, graph.sites()[node]));
    }
  }

  private void note(StepReading reading) {
    if (!SiteRoles.isIgnored(reading.site())) {
      close.note(reading, this);
    }
  }

  private static int placeOf(int operand) {
    return Math.max(operand, -1);
  }
}
