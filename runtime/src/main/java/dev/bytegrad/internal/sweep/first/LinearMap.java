package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * A linear map as a list of nodes, each a weighted sum of at most two earlier ones. A link is there
 * if its weight can be other than 0 at some point.
 */
public final class LinearMap {
  /** No node: a term that is left out, or an output that is 0. */
  public static final int ABSENT = -1;

  private static final int LINK_BYTES = 2 * Integer.BYTES + 2 * Double.BYTES;

  private final SweepMemory memory;
  private long taken;

  final int inputs;
  int[] first;
  int[] second;
  double[] left;
  double[] right;
  int size;

  /** The links of a linearization, under the numbers of its nodes. */
  public LinearMap(Linearization linear, SweepMemory memory) {
    Graph graph = linear.graph();
    this.memory = memory;
    taken = 2L * Integer.BYTES * graph.size();
    memory.take(taken);
    inputs = graph.inputs();
    size = graph.size();
    first = new int[size];
    second = new int[size];
    left = linear.left();
    right = linear.right();
    for (int node = 0; node < size; node++) {
      int partials = NonzeroPartials.of(graph, node);
      first[node] = (partials & NonzeroPartials.LEFT) != 0 ? graph.left()[node] : ABSENT;
      second[node] = (partials & NonzeroPartials.RIGHT) != 0 ? graph.right()[node] : ABSENT;
    }
  }

  /** Appends the node {@code sum + weight * term}, and returns its number. */
  public int plusTimes(int sum, double weight, int term) {
    // The first call always copies, so the linearization's arrays are never written to.
    if (size == first.length) {
      grow();
    }
    first[size] = sum;
    second[size] = term;
    left[size] = 1;
    right[size] = weight;
    return size++;
  }

  private void grow() {
    memory.takeArrays(2L * size, LINK_BYTES);
    int capacity = 2 * size;
    first = Arrays.copyOf(first, capacity);
    second = Arrays.copyOf(second, capacity);
    left = Arrays.copyOf(left, capacity);
    right = Arrays.copyOf(right, capacity);
    memory.giveBack(taken);
    taken = (long) LINK_BYTES * capacity;
  }
}
