package dev.bytegrad.core.audit;

import dev.bytegrad.core.ops.Op;

/**
 * An operation whose partial derivatives hide that its result moves: a product of two zeros, {@code
 * abs} at 0, or a singular point.
 *
 * @param left the place of {@code a}, or a negative number if it is passive
 */
public record FlatOperation(Op op, double a, int left, double b, int right) {
  /** Whether an operation of one active operand is flat where that is 0. */
  public static boolean isFlatAtZero(Op op) {
    return op == Op.ABS || op == Op.POW || op == Op.COS || op == Op.COSH;
  }

  /** Whether it is flat here, though not singular. */
  public static boolean isFlat(Op op, double a, boolean aIsActive, double b, boolean bIsActive) {
    return a == 0 && aIsActive && (op == Op.MUL ? b == 0 && bIsActive : isFlatAtZero(op));
  }
}
