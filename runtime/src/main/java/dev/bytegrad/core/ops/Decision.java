package dev.bytegrad.core.ops;

/** The ways in which a program reads an active value without computing a double from it. */
public enum Decision {
  /** A comparison of two values. */
  COMPARE,
  /** A cast to {@code int} or {@code long}. */
  TRUNCATE,
  /** {@code Math.round}. */
  ROUND,
  /** A library's {@code round}, which may be {@code Math}'s or {@code floor(x + 0.5)}. */
  LIBRARY_ROUND,
  /** {@code Math.getExponent}. */
  EXPONENT,
  /** {@code Double.isNaN}, {@code isInfinite} or {@code isFinite}. */
  CLASSIFY,
  /** A cast to {@code float}. */
  FLOAT,
  /** Text, bits or a hash, which differ for every other value. */
  EXACT,
  /** The argument of {@code constant}, or of a function with its own gradient, which ran unseen. */
  CONSTANT,
  /** A value that a rule holds for, and cannot follow to another. */
  PINNED;

  /** Whether the program may have taken its path by it. */
  public boolean steers() {
    return this != CLASSIFY && this != CONSTANT && this != PINNED;
  }

  /** What the program learns of one value: it takes the same path wherever this is the same. */
  public long outcome(double value) {
    if (this == TRUNCATE) {
      return (long) value;
    }
    if (this == ROUND) {
      return Math.round(value);
    }
    if (this == LIBRARY_ROUND) {
      long nearest = Math.round(value);
      return nearest == (long) Math.floor(value + 0.5) ? nearest : EXACT.outcome(value);
    }
    if (this == EXPONENT) {
      return Math.getExponent(value);
    }
    if (this == CLASSIFY) {
      return Double.isFinite(value) ? 0 : Double.doubleToLongBits(Math.abs(value));
    }
    return Double.doubleToLongBits(this == FLOAT ? (float) value : value);
  }
}
