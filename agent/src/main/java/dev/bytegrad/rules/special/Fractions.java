package dev.bytegrad.rules.special;

import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.IntToDoubleFunction;

/**
 * Continued fractions {@code 1 + d(1) / (1 + d(2) / (1 + …))} of a fixed depth. At a whole shape
 * one term is 0, which ends the value but not its derivatives, so the depth is found at halves.
 */
final class Fractions {
  /** Well below rounding, since derivatives converge later than the value. */
  private static final double TOLERANCE = 1e-19;

  private static final int DEEPEST = 200_000;

  private Fractions() {}

  static double value(IntToDoubleFunction terms, int depth) {
    double tail = 1;
    for (int n = depth; n > 0; n--) {
      tail = 1 + terms.applyAsDouble(n) / tail;
    }
    return tail;
  }

  /** The depth at which a fraction of plain terms has converged. */
  static int depth(IntToDoubleFunction terms, Demand demand) {
    double ratio = 1;
    double change = terms.applyAsDouble(1);
    double value = 1 + change;
    for (int n = 2; n < DEEPEST; n++) {
      double term = terms.applyAsDouble(n);
      double nextRatio = 1 / (1 + term * ratio);
      double nextChange = -change * term * ratio * nextRatio;
      value += nextChange;
      if (Math.abs(change) + Math.abs(nextChange) <= TOLERANCE * Math.abs(value)) {
        return n + 2 * demand.order();
      }
      ratio = nextRatio;
      change = nextChange;
    }
    throw new Fallback("a continued fraction that does not converge");
  }

  /** The plain half that lies in the same unit interval as a shape. */
  static double halfNear(double shape) {
    return Math.floor(Values.real(shape)) + 0.5;
  }

  /** A plain half well above a shape, beyond which a replay stops. */
  static double limitFor(double shape) {
    double limit = halfNear(4 * Values.real(shape) + 30);
    Values.guardAtMost(shape, limit);
    return limit;
  }
}
