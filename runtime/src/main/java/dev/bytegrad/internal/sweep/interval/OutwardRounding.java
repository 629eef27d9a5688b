package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.core.ops.Op;

/** Encloses the exact result of one operation on doubles. */
final class OutwardRounding {
  /** Below this, the rounding error of a product may itself be too small for a double. */
  private static final double TINY = 0x1p-900;

  private static final int SMALL_INTEGER = 64;

  private OutwardRounding() {}

  /**
   * The computed result, widened by the operation's error. Results that are known to be exact stay
   * so, or {@code sqrt(1 - x * x)} would leave its domain at 1.
   */
  static Range enclose(Op op, double a, double b) {
    double y = op.value(a, b);
    if (op.ulps() == 0 || isExact(op, a, b, y)) {
      return Range.at(y);
    }
    double low = y;
    double high = y;
    // The error is in ulps of the exact result, which may be twice those of the computed one.
    for (int step = 0; step < 2 * op.ulps(); step++) {
      low = Math.nextDown(low);
      high = Math.nextUp(high);
    }
    // No error in ulps changes a sign.
    return Range.isNegative(y)
        ? new Range(low, Math.min(high, -0.0))
        : new Range(Math.max(low, 0.0), high);
  }

  private static boolean isExact(Op op, double a, double b, double y) {
    return switch (op) {
      case ADD -> y - a == b && y - b == a;
      case SUB -> a - y == b && y + b == a;
      case MUL, PRODUCT -> a == 0 || b == 0 || isProduct(a, b, y);
      case DIV, QUOTIENT -> a == 0 || isProduct(y, b, a);
      case SQRT -> a == 0 || isProduct(y, y, a);
      case POW -> b == 0 || b == 1 || (b == 2 && isProduct(a, a, y)) || isLandmark(a, b, y);
      default -> isLandmark(a, b, y);
    };
  }

  private static boolean isProduct(double a, double b, double product) {
    return Math.abs(product) > TINY && Math.fma(a, b, -product) == 0;
  }

  /** Whether this is one of the results such as exp(0), log(1) and pow(-1, 3). */
  private static boolean isLandmark(double a, double b, double y) {
    return isSign(a) && isSign(y) && Math.abs(b) <= SMALL_INTEGER && b == Math.rint(b);
  }

  /** Whether a number is -1, 0 or 1. */
  static boolean isSign(double value) {
    return value == Math.signum(value);
  }
}
