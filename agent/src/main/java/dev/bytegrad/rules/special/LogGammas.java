package dev.bytegrad.rules.special;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * Logarithms of products of gamma functions and powers, for positive shapes. The large parts of
 * Stirling's formula are cancelled beforehand, so large shapes lose no digits.
 */
final class LogGammas {
  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  private LogGammas() {}

  /** Of {@code |Γ(x)|}, for a negative argument too. */
  static double ofGamma(double x) {
    return Values.apply(Op.LOG_GAMMA, x, 0);
  }

  /** Of {@code Γ(a + rise) / Γ(a)}. */
  static double ofRatio(double a, double rise) {
    double sum = a + rise;
    return (a - 0.5) * Math.log1p(rise / a) + rise * (Math.log(sum) - 1) + (rest(sum) - rest(a));
  }

  /** Of the beta function. */
  static double ofBeta(double a, double b) {
    double powers = (a - 0.5) * Math.log1p(b / a) + (b - 0.5) * Math.log1p(a / b);
    return HALF_LOG_TWO_PI - 0.5 * Math.log(a + b) - powers + (rest(a) + rest(b) - rest(a + b));
  }

  /** Of {@code x^a exp(-x) / Γ(a + 1)}, which is smooth at {@code a = 0}. */
  static double ofPoissonTerm(double a, double x) {
    return ofScaledTerm(a, a, x);
  }

  /** Of {@code x^(a - 1) exp(-x) / Γ(a)}. */
  static double ofGammaDensity(double a, double x) {
    return ofScaledTerm(a - 1, a, x) - Math.log1p(1 / a);
  }

  /** Both terms in the ratio share its rounding error, which then cancels near the peak. */
  private static double ofScaledTerm(double power, double a, double x) {
    double peak = a + 1;
    double ratio = x / peak;
    return power * Math.log(ratio)
        - peak * (ratio - 1)
        - (0.5 * Math.log(peak) + HALF_LOG_TWO_PI + rest(peak));
  }

  private static double rest(double x) {
    return Values.apply(Op.STIRLING_REST, x, 0);
  }
}
