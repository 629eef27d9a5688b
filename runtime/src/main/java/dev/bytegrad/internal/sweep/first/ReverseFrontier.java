package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/** The nodes that a reverse sweep has reached and not yet passed: a heap, with the last on top. */
final class ReverseFrontier {
  private final ChainRule rule;
  private final SweepMemory memory;
  private final double[] adjoints;
  private final boolean[] waiting;
  private int[] heap = new int[64];
  private int size;

  ReverseFrontier(int nodes, ChainRule rule, SweepMemory memory) {
    this.rule = rule;
    this.memory = memory;
    memory.takeArrays(nodes, Double.BYTES + 1);
    adjoints = new double[nodes];
    waiting = new boolean[nodes];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a product to a node's adjoint. A negative node is left out. */
  void add(int node, double partial, double adjoint) {
    if (node < 0) {
      return;
    }
    if (!waiting[node]) {
      waiting[node] = true;
      adjoints[node] = 0;
      insert(node);
    }
    adjoints[node] = rule.plusTimes(adjoints[node], partial, adjoint);
  }

  /** The adjoint of the node that was just taken. */
  double adjoint(int node) {
    return adjoints[node];
  }

  /** Removes the last node, whose adjoint is then complete. */
  int take() {
    int top = heap[0];
    int sinking = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
      if (heap[child] < sinking) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = sinking;
    waiting[top] = false;
    return top;
  }

  private void insert(int node) {
    if (size == heap.length) {
      memory.takeArrays(2L * size, Integer.BYTES);
      heap = Arrays.copyOf(heap, 2 * size);
    }
    int at = size++;
    while (at > 0 && heap[(at - 1) / 2] < node) {
      heap[at] = heap[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    heap[at] = node;
  }
}
