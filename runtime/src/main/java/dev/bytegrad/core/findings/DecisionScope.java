package dev.bytegrad.core.findings;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of one thread's work whose decisions give no warning, unless it is {@linkplain #heed
 * heeded} later. A rule so hides a library's choice of pivots, and the points that a solver tries.
 */
public final class DecisionScope {
  private final @Nullable DecisionScope outer;
  private final boolean isTrial;
  private boolean isHeeded;

  private DecisionScope(@Nullable DecisionScope outer, boolean isTrial) {
    this.outer = outer;
    this.isTrial = isTrial;
  }

  /** For code that gives the same whichever way it decides. */
  public static DecisionScope hiding(@Nullable DecisionScope outer) {
    return new DecisionScope(outer, false);
  }

  /** For work that may be thrown away. */
  public static DecisionScope trial(@Nullable DecisionScope outer) {
    return new DecisionScope(outer, true);
  }

  /** Whether it was made by {@link #hiding}. */
  public boolean hides() {
    return !isTrial;
  }

  /** Notes that a trial's work is used. */
  public void heed() {
    isHeeded = true;
  }

  /**
   * Whether its decisions count in a recording.
   *
   * @param opening the scope that the recording was opened in, which does not concern it
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean counts(@Nullable DecisionScope opening) {
    return this == opening || (isHeeded && (outer == null || outer.counts(opening)));
  }
}
