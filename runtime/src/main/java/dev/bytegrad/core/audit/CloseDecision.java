package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.DecisionScope;
import org.jspecify.annotations.Nullable;

/**
 * A decision that a tiny move might change.
 *
 * @param reach the part of that move which counts for it: see {@link NearMisses}
 */
record CloseDecision(
    StepReading reading, Closeness closeness, @Nullable DecisionScope scope, double reach) {
  /** With its reading, and its place in a list. */
  static final int BYTES = 88;

  CloseDecision withReach(double part) {
    return new CloseDecision(reading, closeness, scope, part);
  }
}
