package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Shape;

/**
 * Encloses what an operation makes of ranges, from its row in the table of operations: the extremes
 * are at the ends of the monotonic pieces, which its {@link Shape} says how to find.
 */
final class RangeImages {
  /** Less than π by a margin for rounding: a piece this long has at most one turn or pole. */
  private static final double SHORT = 3;

  /** So many short pieces cover a period of 2π. */
  private static final int PIECES = 3;

  /** Beyond this, neighbouring teeth of a sawtooth may seem to have the same number. */
  private static final double MOST_TEETH = 0x1p50;

  private static final Range UNIT = new Range(-1, 1);

  private RangeImages() {}

  static Range of(Op op, Range a, Range b) {
    if ((a.isZero() && (op == Op.PRODUCT || op == Op.QUOTIENT))
        || (b.isZero() && op == Op.PRODUCT)) {
      return Range.at(0);
    }
    if (a.isUndefined() || b.isUndefined() || (op == Op.POW && mayBeComplex(a, b))) {
      return Range.UNDEFINED;
    }
    return switch (op.shape()) {
      case WAVE, BRANCHES -> periodic(op, a);
      case SAWTOOTH -> sawtooth(op, a, b);
      case MONOTONIC -> withinAsymptotes(op, atCorners(op, a, b));
      default ->
          atCorners(op == Op.MUL && !isInfinity(a) && !isInfinity(b) ? Op.PRODUCT : op, a, b);
    };
  }

  /** The product of a value with itself, which is never negative. */
  static Range square(Range a) {
    Range size = a.abs();
    return of(Op.MUL, size, size);
  }

  /** Whether an operation with the image {@code y} may be discontinuous on these ranges. */
  static boolean jumps(Op op, Range a, Range b, Range y) {
    return switch (op.shape()) {
      case STEP -> !y.isPoint();
      case SAWTOOTH -> !isOneTooth(op, a, b);
      case BRANCHES -> !y.isBounded();
      case LINEAR, WAVE -> false;
      default -> op != Op.MUL && jumpsAtZero(op, a, b);
    };
  }

  private static boolean jumpsAtZero(Op op, Range a, Range b) {
    boolean jumps = false;
    for (double other : b.corners()) {
      jumps |= a.changesSign() && op.value(-0.0, other) != op.value(0.0, other);
    }
    for (double other : a.corners()) {
      jumps |= b.changesSign() && op.value(other, -0.0) != op.value(other, 0.0);
    }
    return jumps;
  }

  private static Range atCorners(Op op, Range a, Range b) {
    Range hull = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    double[] seconds = b.corners();
    for (double first : a.corners()) {
      for (double second : seconds) {
        hull = hull.hull(OutwardRounding.enclose(op, first, second));
      }
    }
    return hull;
  }

  /**
   * Whether a range is infinity itself. An infinite end only stands for large numbers, whose
   * product with 0 is 0.
   */
  private static boolean isInfinity(Range range) {
    return range.isPoint() && !range.isBounded();
  }

  private static boolean mayBeComplex(Range base, Range exponent) {
    return base.low() < 0 && !(exponent.isPoint() && exponent.low() == Math.rint(exponent.low()));
  }

  /** Keeps rounding from carrying the image past a limit, such as that of tanh. */
  private static Range withinAsymptotes(Op op, Range image) {
    Range limits =
        Range.between(op.value(Double.NEGATIVE_INFINITY, 0), op.value(Double.POSITIVE_INFINITY, 0));
    return image.within(
        OutwardRounding.isSign(limits.low()) ? limits.low() : Double.NEGATIVE_INFINITY,
        OutwardRounding.isSign(limits.high()) ? limits.high() : Double.POSITIVE_INFINITY);
  }

  private static Range periodic(Op op, Range a) {
    if (isInfinity(a)) {
      return Range.UNDEFINED;
    }
    double width = a.high() - a.low();
    int pieces = width <= SHORT ? 1 : PIECES;
    Range hull = piece(op, a.low(), pieces == 1 ? a.high() : a.low() + width / pieces);
    for (int k = 1; k < pieces; k++) {
      double end = k + 1 == pieces ? a.high() : a.low() + (k + 1) * width / pieces;
      hull = hull.hull(piece(op, a.low() + k * width / pieces, end));
    }
    return hull;
  }

  /**
   * The image of one piece. A turning point is found from the signs of the slopes at its ends,
   * which works even where the argument is too large to compare with a multiple of π.
   */
  private static Range piece(Op op, double from, double to) {
    boolean isShort = to - from <= SHORT;
    Range ends = OutwardRounding.enclose(op, from, 0).hull(OutwardRounding.enclose(op, to, 0));
    double first = op.value(from, 0);
    double last = op.value(to, 0);
    if (op.shape() == Shape.BRANCHES) {
      return isShort && first <= last ? ends : Range.ENTIRE;
    }
    if (!isShort) {
      return UNIT;
    }
    double slopeIn = op.left(from, 0, first);
    double slopeOut = op.left(to, 0, last);
    return new Range(
            slopeIn < 0 && slopeOut > 0 ? -1 : ends.low(),
            slopeIn > 0 && slopeOut < 0 ? 1 : ends.high())
        .within(-1, 1);
  }

  private static Range sawtooth(Op op, Range a, Range b) {
    if (b.hasZero() || isInfinity(a)) {
      return Range.UNDEFINED;
    }
    if (isOneTooth(op, a, b)) {
      return atCorners(op, a, b);
    }
    double most = b.abs().high();
    return op == Op.REM
        ? new Range(Range.isNegative(a.low()) ? -most : 0, Range.isNegative(a.high()) ? -0.0 : most)
        : new Range(-Math.nextUp(most / 2), Math.nextUp(most / 2));
  }

  /**
   * Whether the ranges lie within one straight piece. The partial by the divisor numbers the
   * pieces.
   */
  private static boolean isOneTooth(Op op, Range a, Range b) {
    double tooth = op.right(a.low(), b.low(), op.value(a.low(), b.low()));
    boolean same = Math.abs(tooth) < MOST_TEETH || (a.isPoint() && b.isPoint());
    for (double first : a.corners()) {
      for (double second : b.corners()) {
        same &= op.right(first, second, op.value(first, second)) == tooth;
      }
    }
    return same;
  }
}
