package dev.bytegrad;

/**
 * A reason why the derivative of the path that the program took may not be that of the function.
 *
 * @param location the user's source line as in a stack trace, such as {@code Pricer.java:42}
 * @param message what happened, in which line of a library, which inputs it touches, and what to
 *     do. It ends with the name of its {@link #kind} in brackets.
 */
public record Warning(String location, String message) {
  /** What a warning is about. Later releases may add kinds. */
  public enum Kind {
    /** A tiny move of the inputs would change a decision: a special case, or a solver's stop. */
    FRAGILE_DECISION,
    /** An input reaches the result only through comparisons, rounding or keys. */
    STEPS_ONLY,
    /** A rounding to a fine grid cuts a path from an input to the result. */
    FINE_ROUNDING,
    /** An operation or a decomposition has no finite derivative at this point. */
    SINGULAR_POINT,
    /** Rounding has ruined a derivative whose terms cancel. */
    CANCELLATION,
    /** A key that was made of an active value found an entry that was not computed from it. */
    CACHE,
    /** A value that may depend on the inputs counts as a constant. */
    LOST_DERIVATIVE,
    /** A solver's answer does not solve its equations. */
    NOT_CONVERGED,
    /** A stand-in computes something else than its method. */
    RULE_MISMATCH,
    /** A watched call was not recorded as was asked. */
    WATCH,
    /** A warning that this release did not make. */
    OTHER
  }

  /**
   * What this warning is about.
   *
   * @return the kind whose name ends the message
   */
  public Kind kind() {
    for (Kind kind : Kind.values()) {
      if (message != null && message.endsWith(" [" + kind.name() + "]")) {
        return kind;
      }
    }
    return Kind.OTHER;
  }

  @Override
  public String toString() {
    return location + ": " + message;
  }
}
