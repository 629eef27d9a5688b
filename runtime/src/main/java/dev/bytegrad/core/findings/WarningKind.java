package dev.bytegrad.core.findings;

/** The kinds of warning. The API has a {@code Warning.Kind} of the same name for each. */
public enum WarningKind {
  FRAGILE_DECISION,
  STEPS_ONLY,
  FINE_ROUNDING,
  SINGULAR_POINT,
  CANCELLATION,
  CACHE,
  LOST_DERIVATIVE,
  NOT_CONVERGED,
  RULE_MISMATCH,
  WATCH
}
