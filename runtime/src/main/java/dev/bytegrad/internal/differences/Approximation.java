package dev.bytegrad.internal.differences;

/** A number with its likely error. */
public record Approximation(double value, double error) {
  public static final Approximation UNKNOWN = new Approximation(Double.NaN, Double.NaN);

  /** Estimates of errors are rough, so a right number may be off by this many of them. */
  private static final double SAFETY = 4;

  public boolean isKnown() {
    return Double.isFinite(value) && Double.isFinite(error);
  }

  /** How far the right number may be from the value. */
  public double margin() {
    return SAFETY * error;
  }

  /** Whether a number lies within the margin, or within a share of the value. */
  public boolean admits(double number, double tolerance) {
    return Math.abs(number - value) <= margin() + tolerance * Math.abs(value);
  }

  boolean isConsistentWith(Approximation other) {
    return Math.abs(other.value - value) <= margin() + other.margin();
  }

  /** Whether this is the same number as another, with a smaller error. */
  boolean improves(Approximation other) {
    return error < other.error && isConsistentWith(other);
  }

  /** Whether the error is less than a share of the value. */
  boolean isWithin(double share) {
    return error < share * Math.abs(value);
  }

  Approximation over(double divisor) {
    return new Approximation(value / divisor, error / Math.abs(divisor));
  }
}
