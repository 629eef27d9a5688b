package dev.bytegrad.rules.special;

import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.IntToDoubleFunction;

/** The regularised incomplete gamma functions, for a positive shape and argument. */
public final class GammaIntegral {
  /** Where the two fractions meet, above the shape. The upper one is slow for a small argument. */
  private static final double BORDER = 2.5;

  private GammaIntegral() {}

  /** The derivative of P by {@code x}. */
  public static double density(double a, double x) {
    return Math.exp(LogGammas.ofGammaDensity(a, x));
  }

  /** P, or Q if {@code upper}, by a formula that is smooth in the shape too. */
  static double value(double a, double x, boolean upper) {
    double border = a + BORDER;
    Choice isLow = Choice.upTo(x, border);
    Demand demand = Values.demand(a, x);
    // A replay may go anywhere, and convergence is slowest at the border.
    double worstShape = demand.open() ? Fractions.limitFor(a) : Fractions.halfNear(a);
    double worst = demand.open() ? worstShape + BORDER : Values.real(x);
    double below = 0;
    if (isLow.mayTakeFirst()) {
      int depth = Fractions.depth(lowerTerms(worstShape, worst), demand);
      below = 1 / Fractions.value(lowerTerms(a, isLow.of(x, border)), depth);
    }
    double above = 0;
    if (isLow.mayTakeSecond()) {
      int depth = Fractions.depth(upperTerms(worstShape, worst), demand);
      depth = Math.max(depth, demand.open() ? Fractions.depth(upperTerms(0, BORDER), demand) : 0);
      double high = isLow.of(border, x);
      above = a / (high - a + 1) / Fractions.value(upperTerms(a, high), depth);
    }
    double change = Math.exp(LogGammas.ofPoissonTerm(a, x)) * isLow.of(below, -above);
    return upper ? isLow.of(1, 0) - change : isLow.of(0, 1) + change;
  }

  private static IntToDoubleFunction lowerTerms(double a, double x) {
    return n -> {
      int m = n / 2;
      // The first quotient is a / a, whose derivative would be noise for a small shape.
      double weight = n == 1 ? -1 : (n % 2 == 0 ? m : -(a + m)) / (a + (n - 1));
      return weight * (x / (a + n));
    };
  }

  private static IntToDoubleFunction upperTerms(double a, double x) {
    double excess = x - a;
    return n -> n * (a - n) / (excess + (2 * n - 1)) / (excess + (2 * n + 1));
  }
}
