package dev.bytegrad.core.audit;

import dev.bytegrad.core.ops.Ordering;

/**
 * One reading of active values that has no derivative.
 *
 * @param left the place of {@code a}, or a negative number if it is passive
 * @param outcomes the set of {@link Ordering} bits that lead the same way
 */
public record StepReading(
    StepKind kind, double a, int left, double b, int right, int outcomes, int site) {
  /** A rounding, a key or the reading of a sign. */
  public static StepReading ofOne(StepKind kind, double value, int place, int site) {
    return new StepReading(kind, value, place, 0, -1, Ordering.of(value, 0), site);
  }

  Closeness closeness() {
    int unequal = Ordering.LESS | Ordering.GREATER;
    // No move ends exactly on the other value.
    boolean isSettled = (outcomes & unequal) == unequal;
    return isSettled ? Closeness.FAR : Closeness.of(kind, a, left >= 0, b, right >= 0, site);
  }

  /** A rounding as the comparison with its nearest boundary. */
  StepReading atBoundary() {
    double boundary = kind.boundaryNear(a);
    return new StepReading(kind, a, left, boundary, -1, Ordering.of(a, boundary), site);
  }

  /** The same comparison with the smaller value first. */
  StepReading smallerFirst() {
    if (Math.abs(a) <= Math.abs(b)) {
      return this;
    }
    int less = (outcomes & Ordering.GREATER) != 0 ? Ordering.LESS : 0;
    int greater = (outcomes & Ordering.LESS) != 0 ? Ordering.GREATER : 0;
    return new StepReading(
        kind, b, right, a, left, less | greater | (outcomes & Ordering.EQUAL), site);
  }

  /** The same, at a site that has been located. */
  StepReading at(int located) {
    return new StepReading(kind, a, left, b, right, outcomes, located);
  }

  /** The same, with its values at other places. */
  StepReading withPlaces(int leftCopy, int rightCopy) {
    return new StepReading(kind, a, leftCopy, b, rightCopy, outcomes, site);
  }

  /** The gap of two values that are near, as a part of the widest that counts as near. */
  double nearness() {
    return Math.abs(a - b) / (a == 0 || b == 0 ? Closeness.TINY : Closeness.RELATIVE * Math.abs(b));
  }
}
