package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A forward sweep of sparse gradients, for the nodes that depend on few inputs. It keeps those at
 * which a reverse sweep from an output can arrive.
 */
final class NarrowGradients {
  /** The partial derivatives by some inputs, which are ascending. */
  @SuppressWarnings("ArrayRecordComponent")
  record Gradient(int[] inputs, double[] partials) {
    private static long bytes(int size) {
      return 3L * SweepMemory.HEADER_BYTES + (long) (Integer.BYTES + Double.BYTES) * size;
    }
  }

  private static final Gradient ZERO = new Gradient(new int[0], new double[0]);

  /** The last use of a node that must be kept. */
  private static final int NEVER = Integer.MAX_VALUE;

  private final LinearMap links;
  private final ChainRule rule;
  private final SweepMemory memory;
  private final @Nullable Gradient[] gradients;
  private final int[] lastUses;
  private final Gradient sum;

  private NarrowGradients(
      LinearMap links, int[] outputs, ChainRule rule, int width, SweepMemory memory) {
    memory.takeArrays(links.size, SweepMemory.REFERENCE_BYTES + Integer.BYTES);
    memory.take(Gradient.bytes(2 * width));
    this.memory = memory;
    this.links = links;
    this.rule = rule;
    gradients = new Gradient[links.size];
    lastUses = new int[links.size];
    sum = new Gradient(new int[2 * width], new double[2 * width]);
    for (int output : outputs) {
      use(output, NEVER);
    }
    for (int node = links.size - 1; node >= links.inputs; node--) {
      if (lastUses[node] != 0) {
        use(links.first[node], node);
        use(links.second[node], node);
      }
    }
  }

  /** The gradients of at most {@code width} inputs by node, and null for the other nodes. */
  static @Nullable Gradient[] of(
      LinearMap links, int[] outputs, ChainRule rule, int width, SweepMemory memory) {
    NarrowGradients sweep = new NarrowGradients(links, outputs, rule, width, memory);
    for (int node = links.inputs; node < links.size; node++) {
      if (sweep.lastUses[node] != 0) {
        sweep.gradients[node] = sweep.combine(node, width);
        sweep.retire(links.first[node], node);
        sweep.retire(links.second[node], node);
      }
    }
    return sweep.gradients;
  }

  private void use(int operand, int user) {
    if (operand >= 0) {
      lastUses[operand] = Math.max(lastUses[operand], user);
    }
  }

  private void retire(int operand, int user) {
    if (gradients[user] == null) {
      use(operand, NEVER);
    } else if (operand >= 0 && lastUses[operand] == user) {
      release(operand);
    }
  }

  private void release(int node) {
    Gradient gradient = gradients[node];
    if (gradient != null) {
      memory.giveBack(Gradient.bytes(gradient.inputs.length));
      gradients[node] = null;
    }
  }

  private @Nullable Gradient gradientOf(int operand) {
    if (operand >= links.inputs) {
      return gradients[operand];
    }
    return operand < 0 ? ZERO : new Gradient(new int[] {operand}, new double[] {1});
  }

  private @Nullable Gradient combine(int node, int width) {
    Gradient a = gradientOf(links.first[node]);
    Gradient b = gradientOf(links.second[node]);
    if (a == null || b == null) {
      return null;
    }
    int size = 0;
    for (int i = 0, j = 0; i < a.inputs.length || j < b.inputs.length; size++) {
      int fromA = i < a.inputs.length ? a.inputs[i] : Integer.MAX_VALUE;
      int fromB = j < b.inputs.length ? b.inputs[j] : Integer.MAX_VALUE;
      double partial = fromA <= fromB ? rule.times(links.left[node], a.partials[i++]) : 0;
      sum.inputs[size] = Math.min(fromA, fromB);
      sum.partials[size] =
          fromB <= fromA ? rule.plusTimes(partial, links.right[node], b.partials[j++]) : partial;
    }
    if (size > width) {
      return null;
    }
    memory.take(Gradient.bytes(size));
    return new Gradient(Arrays.copyOf(sum.inputs, size), Arrays.copyOf(sum.partials, size));
  }
}
