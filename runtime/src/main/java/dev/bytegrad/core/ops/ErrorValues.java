package dev.bytegrad.core.ops;

/** The values of the error function and its kin, on plain doubles. */
final class ErrorValues {
  static final double TWO_OVER_ROOT_PI = 1.1283791670955126;

  /**
   * The polynomial in {@code t = (x - 4) / (x + 4)} that meets {@code (1 + 2x) erfcx(x)} at the
   * Chebyshev nodes, from its highest power down.
   */
  private static final double[] FIT = {
    9.655408225482863e-10,
    1.5712153638319064e-09,
    -1.2544825403855518e-08,
    -1.6357383982124768e-08,
    1.0683442926744586e-07,
    7.111912428010423e-08,
    -8.218020654813044e-07,
    2.980596055322769e-07,
    5.707239573693257e-06,
    -1.1225140354449658e-05,
    -2.439811794207995e-05,
    0.0001506231178516207,
    -0.00019925700412184815,
    -0.0007577737141838885,
    0.005031970032548695,
    -0.01619773397992426,
    0.0371675155318432,
    -0.06633036582050367,
    0.09373283499865172,
    -0.10103906603585294,
    0.0680970542546862,
    0.015379652102610162,
    -0.1396211168405625,
    1.2329951186255526
  };

  /** The constant of Winitzki's first guess for the inverse, which is right to 2e-3. */
  private static final double GUESS = 0.147;

  /** From that guess, so many of Halley's steps reach rounding. */
  private static final int STEPS = 2;

  private ErrorValues() {}

  static double erf(double x) {
    if (!(Math.abs(x) < 0.5)) {
      return x < 0 ? erfc(-x) - 1 : 1 - erfc(x);
    }
    double sum = 1;
    for (int k = 12; k > 0; k--) {
      sum = 1 + sum * (x * x / (k + 0.5));
    }
    return TWO_OVER_ROOT_PI * x * Math.exp(-x * x) * sum;
  }

  static double erfc(double x) {
    double tail = Math.exp(-x * x) * erfcx(Math.abs(x));
    return x < 0 ? 2 - tail : tail;
  }

  /** {@code exp(x²) erfc(x)}. */
  static double erfcx(double x) {
    if (x < 0) {
      return 2 * Math.exp(x * x) - erfcx(-x);
    }
    double t = 1 - 8 / (x + 4);
    double sum = 0;
    for (double coefficient : FIT) {
      sum = sum * t + coefficient;
    }
    return sum / (1 + 2 * x);
  }

  /**
   * Its derivative of an order. Those obey {@code y[k + 1] = 2x y[k] + 2k y[k - 1]}, which for a
   * large {@code x} is stable only downward.
   */
  static double erfcx(double x, int order) {
    double y = erfcx(x);
    if (order == 0) {
      return y;
    }
    if (x > 1.5) {
      double root = Math.sqrt(order) + 14 / x;
      double ratio = 0;
      for (int k = (int) (root * root) + 10; k > 0; k--) {
        ratio = 2 * k / (ratio - 2 * x);
        y *= k <= order ? ratio : 1;
      }
      return y;
    }
    double next = 2 * x * y - TWO_OVER_ROOT_PI;
    for (int k = 1; k < order; k++) {
      double following = 2 * x * next + 2 * k * y;
      y = next;
      next = following;
    }
    return next;
  }

  static double inverseErf(double p) {
    if (!(Math.abs(p) < 0.5)) {
      return p < 0 ? -inverseErfc(1 + p) : inverseErfc(1 - p);
    }
    double x = p < 0 ? -guess(Math.log1p(-p * p)) : guess(Math.log1p(-p * p));
    for (int k = 0; k < STEPS; k++) {
      double step = (erf(x) - p) * Math.exp(x * x) / TWO_OVER_ROOT_PI;
      x -= step / (1 + x * step);
    }
    return x;
  }

  /** Solves for the logarithm, which is nearly a parabola far into the tail. */
  static double inverseErfc(double q) {
    if (q > 0.5) {
      return q < 1.5 ? inverseErf(1 - q) : -inverseErfc(2 - q);
    }
    if (q == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double logarithm = Math.log(q);
    double x = guess(logarithm + Math.log(2 - q));
    for (int k = 0; k < STEPS; k++) {
      double scaled = erfcx(x);
      double slope = -TWO_OVER_ROOT_PI / scaled;
      double step = (Math.log(scaled) - x * x - logarithm) / slope;
      x -= step / (1 + (x + slope / 2) * step);
    }
    return x;
  }

  /** The size of the inverse of {@code erf} at {@code p}, from {@code log(1 - p²)}. */
  private static double guess(double logarithm) {
    double k = 2 / (Math.PI * GUESS) + logarithm / 2;
    return Math.sqrt(Math.sqrt(k * k - logarithm / GUESS) - k);
  }
}
