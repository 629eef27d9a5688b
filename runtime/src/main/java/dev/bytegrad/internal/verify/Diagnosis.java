package dev.bytegrad.internal.verify;

/** What was found of a recorded derivative. A later constant outranks an earlier one. */
public enum Diagnosis {
  RIGHT,
  WRONG_AT_THE_POINT,
  WRONG_ALL_AROUND,
  UNRECORDED,
  KINK,
  JUMP,
  /** The function has no values on either side of the point. */
  ISOLATED;

  Diagnosis or(Diagnosis other) {
    return compareTo(other) >= 0 ? this : other;
  }

  boolean isNotSmooth() {
    return compareTo(KINK) >= 0;
  }
}
