package dev.bytegrad.core.ops;

/** The derivatives of {@code log |Γ|}, from the order 0 on, on plain doubles. */
final class GammaValues {
  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  /** The coefficients of 1/x, 1/x³ and so on in Stirling's series. */
  private static final double[] STIRLING = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400,
    43867.0 / 244188
  };

  private GammaValues() {}

  static double gamma(double x) {
    double size = Math.exp(logGamma(x, 0));
    return x < 0 && Math.floor(x) % 2 != 0 ? -size : size;
  }

  /** A derivative of {@code log |Γ|}. */
  static double logGamma(double x, int order) {
    if (x < 0) {
      return reflected(x, order);
    }
    double y = x;
    double passed = order == 0 ? 1 : 0;
    while (y < seriesStart(order)) {
      passed = order == 0 ? passed * y : passed + power(1 / y, order);
      y++;
    }
    double logarithms = order == 0 ? Math.log(passed) : signedFactorial(order - 1) * passed;
    return leading(y, order) + series(y, order) - logarithms;
  }

  /** A derivative of what Stirling's formula lacks of {@code log Γ}, for a positive argument. */
  static double stirlingRest(double x, int order) {
    return x >= seriesStart(order) ? series(x, order) : logGamma(x, order) - leading(x, order);
  }

  /** {@code |Γ(x) Γ(1 - x)|} has the period 1. */
  private static double reflected(double x, int order) {
    double above = x - Math.floor(x);
    double mirrored = logGamma(above == 0 ? 1 : Math.ceil(x) - x, order) - logGamma(1 - x, order);
    return logGamma(above, order) + (order % 2 == 0 ? mirrored : -mirrored);
  }

  /** Where the series reaches rounding. */
  private static double seriesStart(int order) {
    return 9 + 2.0 * order;
  }

  /** A derivative of {@code (x - ½) log x - x + ½ log 2π}. */
  private static double leading(double x, int order) {
    return switch (order) {
      case 0 -> (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI;
      case 1 -> Math.log(x) - 0.5 / x;
      default -> signedFactorial(order - 2) * power(1 / x, order - 1) * (1 + (order - 1) / (2 * x));
    };
  }

  private static double series(double x, int order) {
    double inverse = 1 / x;
    double sum = 0;
    for (int k = STIRLING.length - 1; k >= 0; k--) {
      double coefficient = STIRLING[k];
      for (int j = 1; j <= order; j++) {
        coefficient *= -(2 * k + j);
      }
      sum = sum * (inverse * inverse) + coefficient;
    }
    return sum * power(inverse, order + 1);
  }

  /** {@code (-1)ⁿ n!}. */
  private static double signedFactorial(int n) {
    double product = 1;
    for (int k = 1; k <= n; k++) {
      product *= -k;
    }
    return product;
  }

  private static double power(double base, int exponent) {
    double product = 1;
    for (int k = 0; k < exponent; k++) {
      product *= base;
    }
    return product;
  }
}
