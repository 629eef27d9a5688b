package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * The structural nonzeros of a Hessian, by the sweeps of {@link HessianColumns} with a bit in place
 * of each number, 64 columns at a time.
 */
final class HessianPattern {
  private final Graph graph;
  private final boolean[] reaches;
  private final long[] tangents;
  private final long[] adjoints;

  private HessianPattern(Graph graph) {
    this.graph = graph;
    reaches = NonzeroPartials.reachingOutputs(graph);
    tangents = new long[graph.size()];
    adjoints = new long[graph.size()];
  }

  /** Gives a 0 for each place in the lower triangle. */
  static void lowerTriangle(Graph graph, EntrySink entries, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      part.takeArrays(graph.size(), 1 + 2 * Long.BYTES);
      HessianPattern pattern = new HessianPattern(graph);
      for (int start = 0; start < graph.inputs(); start += Long.SIZE) {
        pattern.forward(start);
        pattern.reverse();
        pattern.giveBlock(start, entries);
      }
    }
  }

  private void forward(int start) {
    for (int input = 0; input < graph.inputs(); input++) {
      tangents[input] = input >= start && input - start < Long.SIZE ? 1L << (input - start) : 0;
    }
    for (int node = graph.inputs(); node < graph.size(); node++) {
      int partials = NonzeroPartials.of(graph, node);
      tangents[node] =
          ((partials & NonzeroPartials.LEFT) != 0 ? tangents[graph.left()[node]] : 0)
              | ((partials & NonzeroPartials.RIGHT) != 0 ? tangents[graph.right()[node]] : 0);
    }
  }

  private void reverse() {
    Arrays.fill(adjoints, 0);
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      int partials = NonzeroPartials.of(graph, node);
      int a = graph.left()[node];
      int b = graph.right()[node];
      if (reaches[node]) {
        bend(partials, a, b);
      }
      if ((partials & NonzeroPartials.LEFT) != 0) {
        adjoints[a] |= adjoints[node];
      }
      if ((partials & NonzeroPartials.RIGHT) != 0) {
        adjoints[b] |= adjoints[node];
      }
    }
  }

  private void bend(int partials, int a, int b) {
    if ((partials & NonzeroPartials.LEFT_LEFT) != 0) {
      adjoints[a] |= tangents[a];
    }
    if ((partials & NonzeroPartials.LEFT_RIGHT) != 0) {
      adjoints[a] |= tangents[b];
      adjoints[b] |= tangents[a];
    }
    if ((partials & NonzeroPartials.RIGHT_RIGHT) != 0) {
      adjoints[b] |= tangents[b];
    }
  }

  private void giveBlock(int start, EntrySink entries) {
    for (int row = start; row < graph.inputs(); row++) {
      for (long bits = adjoints[row]; bits != 0; bits &= bits - 1) {
        int column = start + Long.numberOfTrailingZeros(bits);
        if (column <= row) {
          entries.add(row, column, 0);
        }
      }
    }
  }
}
