package dev.bytegrad.internal.sweep.second;

import static dev.bytegrad.core.ops.Arithmetic.product;

import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;

/**
 * Each node's tangent as a sum over at most two distinct earlier nodes, chosen as early as that
 * allows.
 *
 * <p>A long formula in two inputs, or in one other value, becomes a single step. Edge pushing would
 * otherwise copy a whole row of edges at each of its operations.
 */
final class TangentShortcuts {
  static final int ABSENT = -1;
  static final int NODE_BYTES = 2 * Integer.BYTES + 2 * Double.BYTES;

  final int[] first;
  final int[] second;
  final double[] firstPartial;
  final double[] secondPartial;
  private final int inputs;

  /**
   * Finds the shortcuts of a plain linearization.
   *
   * @param nodes how many of the first nodes need one
   * @param keepsZeros whether to keep the terms whose partial is 0 only at this point
   */
  TangentShortcuts(Linearization linear, int nodes, boolean keepsZeros) {
    inputs = linear.graph().inputs();
    first = new int[nodes];
    second = new int[nodes];
    firstPartial = new double[nodes];
    secondPartial = new double[nodes];
    for (int node = inputs; node < nodes; node++) {
      int a = leftOperand(linear, node, keepsZeros);
      int b = rightOperand(linear, node, keepsZeros);
      double left = linear.left()[node];
      double right = linear.right()[node];
      if (!expand(node, a, left, b, right, true)) {
        expand(node, a, left, b, right, false);
      }
    }
  }

  /** A node's left operand, or {@link #ABSENT} if no derivative passes to it. */
  static int leftOperand(Linearization linear, int node, boolean keepsZeros) {
    boolean passes = (NonzeroPartials.of(linear.graph(), node) & NonzeroPartials.LEFT) != 0;
    return passes && (keepsZeros || linear.left()[node] != 0)
        ? linear.graph().left()[node]
        : ABSENT;
  }

  static int rightOperand(Linearization linear, int node, boolean keepsZeros) {
    boolean passes = (NonzeroPartials.of(linear.graph(), node) & NonzeroPartials.RIGHT) != 0;
    return passes && (keepsZeros || linear.right()[node] != 0)
        ? linear.graph().right()[node]
        : ABSENT;
  }

  /** Writes a node's terms, and says whether two were enough. */
  private boolean expand(int node, int a, double left, int b, double right, boolean opensPairs) {
    first[node] = ABSENT;
    second[node] = ABSENT;
    return addOperand(node, a, left, opensPairs) && addOperand(node, b, right, opensPairs);
  }

  private boolean addOperand(int node, int operand, double partial, boolean opensPairs) {
    if (operand < inputs) {
      return addTerm(node, operand, partial);
    }
    if (second[operand] == ABSENT) {
      return addTerm(node, first[operand], product(partial, firstPartial[operand]));
    }
    if (opensPairs && first[operand] < inputs && second[operand] < inputs) {
      return addTerm(node, first[operand], product(partial, firstPartial[operand]))
          && addTerm(node, second[operand], product(partial, secondPartial[operand]));
    }
    return addTerm(node, operand, partial);
  }

  private boolean addTerm(int node, int source, double partial) {
    if (source == ABSENT) {
      return true;
    }
    if (first[node] == ABSENT || first[node] == source) {
      firstPartial[node] = first[node] == source ? firstPartial[node] + partial : partial;
      first[node] = source;
      return true;
    }
    if (second[node] == ABSENT || second[node] == source) {
      secondPartial[node] = second[node] == source ? secondPartial[node] + partial : partial;
      second[node] = source;
      return true;
    }
    return false;
  }
}
