package dev.bytegrad.core.ops;

/**
 * {@code Γ(ν + 1) (2 / x)^ν J(ν, x)}: the Bessel function without its leading power. It is even and
 * smooth in {@code x}, and 1 at 0.
 */
public final class ReducedBessel {
  /** Up to this argument, neither the recurrence nor the leading power leaves the doubles. */
  public static final double MOST_BY_RECURRENCE = 1000;

  private ReducedBessel() {}

  /**
   * Miller's downward recurrence, scaled by Neumann's expansion of {@code (x / 2)^ν}. It has no
   * special case, so it may be differentiated by the order too.
   *
   * @param largest a plain bound on the size of {@code x}
   */
  public static double byRecurrence(Arithmetic m, double x, double order, double largest) {
    double q = m.mul(0.25, m.square(x));
    double above = 1;
    double current = 1;
    double sum = 0;
    for (int n = 2 * (int) (largest / 2 + 5 * Math.sqrt(largest) + 8); n > 0; n--) {
      double index = m.add(order, n);
      double factor = m.div(q, m.mul(index, m.add(index, 1)));
      if (n % 2 == 0) {
        int k = n / 2;
        sum = m.add(current, m.mul(m.mul(factor, m.div(m.add(order, k), k + 1)), sum));
      }
      double below = m.sub(current, m.mul(factor, above));
      above = current;
      current = below;
    }
    return m.div(current, m.add(current, m.mul(m.div(q, m.add(order, 1)), sum)));
  }

  static double value(double x, double order) {
    double size = Math.abs(x);
    if (size > 30 + order * order / 2) {
      double logPower = order * Math.log(size / 2) - GammaValues.logGamma(order + 1, 0);
      return hankel(size, order) * Math.exp(-logPower);
    }
    return size <= 2 * MOST_BY_RECURRENCE
        ? byRecurrence(Arithmetic.PLAIN, size, order, size)
        : Double.NaN;
  }

  /** {@code J} itself, by its expansion for large arguments. */
  private static double hankel(double x, double order) {
    double[] byQuarterTurns = new double[4];
    double term = 1;
    for (int k = 0; Math.abs(term) > 1e-17; k++) {
      byQuarterTurns[k % 4] += term;
      term *= (order - k - 0.5) * (order + k + 0.5) / (2 * (k + 1) * x);
    }
    double p = byQuarterTurns[0] - byQuarterTurns[2];
    double q = byQuarterTurns[1] - byQuarterTurns[3];
    // Subtracting the phase from a large argument would round it.
    double phase = (order / 2 + 0.25) * Math.PI;
    double cosine = p * Math.cos(phase) + q * Math.sin(phase);
    double sine = p * Math.sin(phase) - q * Math.cos(phase);
    return Math.sqrt(2 / (Math.PI * x)) * (cosine * Math.cos(x) + sine * Math.sin(x));
  }
}
