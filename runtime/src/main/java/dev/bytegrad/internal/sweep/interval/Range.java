package dev.bytegrad.internal.sweep.interval;

/**
 * The doubles from one to another, where -0.0 comes before 0.0: the side from which a range touches
 * 0 says which side of a pole or a cut it is on.
 */
public record Range(double low, double high) {
  /** For what may be NaN, or has no bound at all. Whatever is computed from it is undefined too. */
  static final Range UNDEFINED = new Range(Double.NaN, Double.NaN);

  static final Range ENTIRE = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The range with these ends, in either order. */
  public static Range between(double a, double b) {
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  static Range at(double value) {
    return new Range(value, value);
  }

  boolean isUndefined() {
    return Double.isNaN(low) || Double.isNaN(high);
  }

  /** What can be promised to a user. */
  Range orEntire() {
    return isUndefined() ? ENTIRE : this;
  }

  boolean isPoint() {
    return low == high;
  }

  boolean isZero() {
    return low == 0 && high == 0;
  }

  boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  boolean overlaps(Range other) {
    return low <= other.high && other.low <= high;
  }

  boolean hasZero() {
    return low <= 0 && high >= 0;
  }

  /** Whether it holds both -0.0 and 0.0. */
  boolean changesSign() {
    return isNegative(low) && !isNegative(high);
  }

  /** The ends of its pieces of one sign. */
  double[] corners() {
    if (changesSign()) {
      return new double[] {low, -0.0, 0.0, high};
    }
    return isPoint() ? new double[] {low} : new double[] {low, high};
  }

  Range abs() {
    Range ends = between(Math.abs(low), Math.abs(high));
    return changesSign() ? new Range(0, ends.high) : ends;
  }

  /** The least range that holds both. */
  Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The part that lies within limits which the true values are known to keep. */
  Range within(double least, double most) {
    return new Range(Math.max(low, least), Math.min(high, most));
  }

  static boolean isNegative(double value) {
    return Double.doubleToRawLongBits(value) < 0;
  }

  @Override
  public String toString() {
    return isUndefined() ? "a value that may be NaN" : "[" + low + ", " + high + "]";
  }
}
