package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.ops.Arithmetic;

/**
 * The sums and products of the chain rule in some arithmetic.
 *
 * <p>Plain doubles have a branch of their own, which the JIT lifts out of the loops. A virtual call
 * would slow them down for good once the JVM had seen other kinds of arithmetic.
 */
public record ChainRule(Arithmetic arithmetic) {
  public static final ChainRule PLAIN = new ChainRule(Arithmetic.PLAIN);

  public boolean isPlain() {
    return arithmetic == Arithmetic.PLAIN;
  }

  /** The product, in which 0 times anything is 0. */
  public double times(double a, double b) {
    return isPlain() ? Arithmetic.product(a, b) : generalTimes(a, b);
  }

  /** {@code sum + a * b}, with the same product. */
  public double plusTimes(double sum, double a, double b) {
    return isPlain() ? sum + Arithmetic.product(a, b) : generalPlus(sum, generalTimes(a, b));
  }

  /**
   * Adds {@code factor} times so many terms, from {@code source} on, to the sums from {@code
   * target} on.
   */
  public void addTimes(
      double[] sums, int target, double factor, double[] terms, int source, int count) {
    if (factor == 0) {
      return;
    }
    if (isPlain() && Math.abs(factor) <= Double.MAX_VALUE) {
      // With such a factor, no product needs the rule for 0.
      for (int k = 0; k < count; k++) {
        sums[target + k] += factor * terms[source + k];
      }
      return;
    }
    for (int k = 0; k < count; k++) {
      sums[target + k] = plusTimes(sums[target + k], factor, terms[source + k]);
    }
  }

  // The short cuts keep an enclosing tape short, and intervals tight.
  private double generalTimes(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    return a == 1 ? b : b == 1 ? a : arithmetic.mul(a, b);
  }

  private double generalPlus(double a, double b) {
    return a == 0 ? b : b == 0 ? a : arithmetic.add(a, b);
  }
}
