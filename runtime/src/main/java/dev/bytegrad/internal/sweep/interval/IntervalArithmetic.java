package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.replay.GraphVariants;

/**
 * The arithmetic of ranges, rounded outward. A number stands for itself, and NaN for {@link
 * Range#UNDEFINED}. A token stands for one unknown number in its range, wherever it is used.
 */
final class IntervalArithmetic extends Arithmetic {
  private final RangeTokens tokens;

  IntervalArithmetic(RangeTokens tokens) {
    this.tokens = tokens;
  }

  double token(Range range) {
    if (range.isUndefined()) {
      return Double.NaN;
    }
    return GraphVariants.same(range.low(), range.high()) ? range.low() : tokens.of(range);
  }

  Range range(double token) {
    Range range = tokens.find(token);
    return range != null ? range : Range.at(token);
  }

  @Override
  public double apply(Op op, double a, double b) {
    boolean square = (op == Op.MUL || op == Op.PRODUCT) && GraphVariants.same(a, b);
    return token(square ? RangeImages.square(range(a)) : RangeImages.of(op, range(a), range(b)));
  }

  @Override
  public double rounded(double constant) {
    return token(new Range(Math.nextDown(constant), Math.nextUp(constant)));
  }
}
