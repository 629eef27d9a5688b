package dev.bytegrad.core.ops;

/**
 * What the graph of an operation looks like: all that a sweep must know beyond its formulas.
 *
 * <p>Unless its shape repeats, an operation must be monotonic in each operand for as long as no
 * operand changes sign. Intervals rely on that.
 */
public enum Shape {
  /** Constant between jumps. */
  STEP,
  /** A straight line or plane, up to rounding. */
  LINEAR,
  /** Straight pieces that meet at ties. */
  KINKED,
  /** Straight pieces that repeat, with jumps between them. */
  SAWTOOTH,
  /** A curve that only rises or only falls, over a domain without gaps. */
  MONOTONIC,
  /** A curve that repeats: it turns at -1 and 1, which are π apart. */
  WAVE,
  /** A curve that repeats: it rises between poles that are π apart. */
  BRANCHES,
  /** A special function, which only rules record, and which intervals never meet. */
  SPECIAL,
  /** Any other curve or surface. */
  CURVED;

  /** Whether the partial derivatives are constant wherever they exist. */
  public boolean isStraight() {
    return this == STEP || this == LINEAR || this == KINKED || this == SAWTOOTH;
  }
}
