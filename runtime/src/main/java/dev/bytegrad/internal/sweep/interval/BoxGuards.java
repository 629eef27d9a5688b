package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import java.util.function.IntFunction;

/** Proves that the program takes the recorded path everywhere in a box, or refuses. */
final class BoxGuards {
  private BoxGuards() {}

  /** Checks every guard of a graph of real values, given the range of each operand. */
  static void check(Graph graph, IntFunction<Range> ranges) {
    Guards guards = graph.guards();
    for (int guard = 0; guard < guards.size(); guard++) {
      Decision kind = GraphReplay.kind(guards, guard);
      int left = guards.left()[guard];
      int right = guards.right()[guard];
      Range a = ranges.apply(left);
      Range b = ranges.apply(right);
      boolean holds =
          kind == Decision.COMPARE
              ? (orders(a, b, left == right) & ~guards.outcomes()[guard]) == 0
              : isSteady(kind, a, graph.valueOf(left));
      if (!holds) {
        throw GraphReplay.refusal(
            graph,
            guard,
            "could come out differently in this box",
            kind == Decision.COMPARE ? a + " and " + b : a.toString(),
            "Split the box, and record the function again on each side");
      }
    }
  }

  /** The ways in which a comparison can come out. */
  private static int orders(Range a, Range b, boolean withItself) {
    if (a.isUndefined() || b.isUndefined()) {
      return Ordering.ALL;
    }
    if (withItself) {
      return Ordering.EQUAL;
    }
    return (a.low() < b.high() ? Ordering.LESS : 0)
        | (a.overlaps(b) ? Ordering.EQUAL : 0)
        | (a.high() > b.low() ? Ordering.GREATER : 0);
  }

  /**
   * Whether a decision comes out the same over a range. Each is monotonic on either side of 0, so
   * it is enough to test the corners.
   */
  private static boolean isSteady(Decision kind, Range range, double recorded) {
    boolean steady = !range.isUndefined();
    for (double corner : range.corners()) {
      steady &= kind.outcome(corner) == kind.outcome(recorded);
    }
    return steady;
  }
}
