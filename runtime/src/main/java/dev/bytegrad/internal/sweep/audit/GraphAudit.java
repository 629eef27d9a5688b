package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.AuditedRecording;
import dev.bytegrad.core.audit.DecisionLog;
import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.audit.TinyMove;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A graph, for the audit. The place of a value is its node. */
final class GraphAudit implements AuditedRecording {
  final Graph graph;
  final GraphDecisions decisions;
  private final Linearization linear;
  private final int order;
  private final SweepMemory memory;
  private @Nullable LiveEdges edges;
  private boolean hasRoomForMove;

  GraphAudit(Linearization linear, int order, SweepMemory memory) {
    this.linear = linear;
    this.order = order;
    this.memory = memory;
    graph = linear.graph();
    decisions = new GraphDecisions(graph, memory);
  }

  @Override
  public int size() {
    return graph.size();
  }

  @Override
  public int inputs() {
    return graph.inputs();
  }

  @Override
  public int firstInput() {
    return 0;
  }

  @Override
  public List<DecisionLog> logs() {
    return List.of(decisions);
  }

  @Override
  public int[] marksOfResults(int bits) {
    edges();
    int[] marks = new int[graph.size()];
    for (int output : graph.outputs()) {
      if (output >= 0) {
        marks[output] = bits;
      }
    }
    return marks;
  }

  @Override
  public void spread(int[] marks) {
    LiveEdges live = edges();
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      int bits = marks[node];
      int partials = bits == 0 ? 0 : NonzeroPartials.of(graph, node);
      if ((partials & NonzeroPartials.LEFT) != 0) {
        marks[graph.left()[node]] |= live.passesLeft(node) ? bits : bits & ANY_LINK;
      }
      if ((partials & NonzeroPartials.RIGHT) != 0) {
        marks[graph.right()[node]] |= live.passesRight(node) ? bits : bits & ANY_LINK;
      }
    }
  }

  @Override
  public @Nullable TinyMove move(double sign, int lastPlace) {
    int places = Math.max(lastPlace + 1, graph.inputs());
    hasRoomForMove =
        hasRoomForMove || memory.tryTake((long) places * (TinyMove.BYTES + Double.BYTES));
    if (!hasRoomForMove) {
      return null;
    }
    TinyMove move = new TinyMove(places);
    for (int input = 0; input < graph.inputs(); input++) {
      move.start(input, input, graph.values()[input], sign);
    }
    for (int node = graph.inputs(); node < places; node++) {
      carry(move, node);
    }
    if (order > 1) {
      move.setBends(Bends.along(linear, move::at, places, true));
    }
    return move;
  }

  /** Whether a node has no finite derivative by an operand that varies. */
  boolean isSingular(int node) {
    int left = graph.left()[node];
    int right = graph.right()[node];
    boolean isSuspect =
        !Double.isFinite(linear.left()[node] + linear.right()[node] + graph.values()[node])
            || (graph.valueOf(left) == 0 && isSingular(node, left >= 0, right >= 0));
    return isSuspect && isSingular(node, edges().varies(left), edges().varies(right));
  }

  private boolean isSingular(int node, boolean leftVaries, boolean rightVaries) {
    return Op.of(graph.ops()[node])
        .singularAt(
            graph.valueOf(graph.left()[node]),
            graph.valueOf(graph.right()[node]),
            graph.values()[node],
            leftVaries,
            rightVaries);
  }

  private void carry(TinyMove move, int node) {
    Op op = Op.of(graph.ops()[node]);
    int left = Math.max(graph.left()[node], -1);
    int right = Math.max(graph.right()[node], -1);
    double a = graph.valueOf(graph.left()[node]);
    double b = graph.valueOf(graph.right()[node]);
    if (FlatOperation.isFlat(op, a, left >= 0, b, right >= 0) || isSingular(node)) {
      move.carry(node, new FlatOperation(op, a, left, b, right));
      return;
    }
    carry(move, node, left, linear.left()[node]);
    carry(move, node, right, linear.right()[node]);
  }

  private static void carry(TinyMove move, int node, int operand, double partial) {
    if (operand >= 0 && partial != 0 && Double.isFinite(partial)) {
      move.carry(node, operand, partial);
    }
  }

  /** Takes the memory of two sets of marks as well, which is the most that the audit holds. */
  private LiveEdges edges() {
    LiveEdges live = edges;
    if (live == null) {
      memory.takeArrays(graph.size(), 1 + 2 * Integer.BYTES);
      live = new LiveEdges(linear);
      edges = live;
    }
    return live;
  }
}
