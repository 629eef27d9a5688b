package dev.bytegrad.rules.special;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Values;

/** Quotients that are smooth where they are 0 / 0. */
public final class Quotients {
  /** Enough for rounding up to {@link #LARGEST_IN_FRACTION}. */
  private static final int DEPTH = 28;

  private static final double LARGEST_IN_FRACTION = 0.77;
  private static final double LEAST_DIVISOR = 0.011;

  private Quotients() {}

  /** {@code w / atanh(w)}, between -1 and 1. */
  public static double overAtanh(double w) {
    double square = w * w;
    if (Values.real(square) > 0.25) {
      Regions.within(LEAST_DIVISOR * LEAST_DIVISOR, square, Math.nextDown(1.0));
      return w / Values.apply(Op.ATANH, w, 0);
    }
    Regions.within(-LARGEST_IN_FRACTION, w, LARGEST_IN_FRACTION);
    return Fractions.value(n -> square * (n * n / (1.0 - 4 * n * n)), DEPTH);
  }
}
