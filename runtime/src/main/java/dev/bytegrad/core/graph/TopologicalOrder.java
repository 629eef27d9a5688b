package dev.bytegrad.core.graph;

import dev.bytegrad.core.recorder.ChunkDirectory;
import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers nodes so that operands come before their uses, which several threads or an unknown may
 * upset.
 */
final class TopologicalOrder {
  private final ChunkDirectory chunks;
  private final int[] numbers;
  private int[] stack = new int[64];
  private int count;

  private TopologicalOrder(ChunkDirectory chunks) {
    this.chunks = chunks;
    numbers = new int[chunks.end()];
    Arrays.fill(numbers, -1);
  }

  /** The number of each index. The inputs keep theirs. */
  static int[] of(ChunkDirectory chunks) {
    TopologicalOrder order = new TopologicalOrder(chunks);
    for (int c = 0; c < chunks.size(); c++) {
      NodeChunk chunk = (NodeChunk) chunks.get(c);
      for (int i = 0; i < chunk.size; i++) {
        order.visit(chunk.base + i);
      }
    }
    return order.numbers;
  }

  /** Depth first, with a stack of its own: a chain of operations can be millions long. */
  private void visit(int root) {
    int top = 0;
    stack[0] = root;
    while (top >= 0 && numbers[root] < 0) {
      int index = stack[top];
      NodeChunk chunk = (NodeChunk) Objects.requireNonNull(chunks.find(index));
      int a = chunk.left[index - chunk.base];
      int waiting = isWaiting(a) ? a : chunk.right[index - chunk.base];
      if (isWaiting(waiting)) {
        stack = ++top == stack.length ? Arrays.copyOf(stack, 2 * top) : stack;
        stack[top] = waiting;
      } else {
        numbers[index] = count++;
        top--;
      }
    }
  }

  private boolean isWaiting(int operand) {
    return operand >= 0 && numbers[operand] < 0;
  }
}
