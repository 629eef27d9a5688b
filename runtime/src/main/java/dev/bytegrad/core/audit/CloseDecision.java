package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.DecisionScope;
import org.jspecify.annotations.Nullable;

/**
 * A decision that a tiny move might change.
 *
 * @param mayBeChance whether it is merely near, and not one of several in a row
 */
record CloseDecision(
    StepReading reading, Closeness closeness, boolean mayBeChance, @Nullable DecisionScope scope) {
  /** With its reading, and its place in a list. */
  static final int BYTES = 88;

  /** Up to so many decisions, one near a boundary by chance is rare. */
  private static final double FEW_DECISIONS = 300;

  /**
   * The part of the move that may change a decision that is near by chance. Among a million
   * simulated paths some always lie near a strike, and that says nothing of the point.
   */
  static double reachAmong(long decisions) {
    return Math.min(1, FEW_DECISIONS / (double) Math.max(decisions, 1));
  }
}
