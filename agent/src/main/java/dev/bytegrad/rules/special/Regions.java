package dev.bytegrad.rules.special;

import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * Where a formula holds. Outside, the call is recorded as if there were no rule, and a replay that
 * leaves it stops.
 */
public final class Regions {
  private Regions() {}

  /** Returns {@code x}, which must lie between two plain bounds or on one. */
  public static double within(double low, double x, double high) {
    double real = Values.real(x);
    Fallback.unless(low <= real && real <= high);
    Values.guardAtMost(low, x);
    if (high < Double.MAX_VALUE) {
      Values.guardAtMost(x, high);
    }
    return x;
  }

  /** Returns {@code x}, which must be positive and finite. */
  public static double positive(double x) {
    return within(Double.MIN_VALUE, x, Double.MAX_VALUE);
  }

  /** Returns {@code x}, which must be finite now. No replay checks that. */
  public static double finite(double x) {
    Fallback.unless(Math.abs(Values.real(x)) <= Double.MAX_VALUE);
    return x;
  }
}
