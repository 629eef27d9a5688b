package dev.bytegrad.internal.sweep.replay;

import static dev.bytegrad.core.recorder.LiveRecorders.real;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Callee;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.refusal.Refusals;
import java.lang.reflect.InvocationTargetException;

/** Evaluates one node with the very function that the program called for it. */
record CallReplay(Graph graph, int node, Callee callee) {

  /** The value of a call's node in {@code moved}, where all earlier nodes have theirs. */
  static double in(Graph moved, int node, NodeCall call) {
    return new CallReplay(moved, node, call.callee())
        .value(
            moved.valueOf(moved.left()[node]),
            moved.valueOf(moved.right()[node]),
            moved.valueOf(call.first()),
            moved.valueOf(call.second()),
            moved.valueOf(call.third()));
  }

  /**
   * Calls the function with the arguments {@code a}, {@code b} and {@code c}. An enclosing
   * recording notes the node's operation on {@code left} and {@code right}, and the call.
   */
  double value(double left, double right, double a, double b, double c) {
    double y = call(real(a), real(b), real(c));
    double result = LiveRecorders.record(Op.of(graph.ops()[node]), left, right, y, site());
    GraphRecorder.noteCall(callee, result, a, b, c);
    return result;
  }

  private double call(double a, double b, double c) {
    try {
      return callee.value(a, b, c);
    } catch (InvocationTargetException e) {
      throw Refusals.branchChanged(
          "%s at %s throws at this point: %s. Call the function itself here."
              .formatted(callee, Sites.name(site()), e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw Refusals.of(
          "A replay cannot call %s at %s: %s. Export its package, or record the function again."
              .formatted(callee, Sites.name(site()), e.getMessage()));
    }
  }

  private int site() {
    return graph.sites()[node];
  }
}
