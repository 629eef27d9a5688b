package dev.bytegrad.internal.rules.kit;

import org.jspecify.annotations.Nullable;

/** Has a call recorded as if there were no rule. A rule throws it before it runs the original. */
public final class Fallback extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** It has no stack trace, and so is cheap. */
  public Fallback(String reason) {
    super(reason, null, false, false);
  }

  /** Falls back unless the rule knows this case. */
  public static void unless(boolean known) {
    if (!known) {
      throw new Fallback("a case that the rule does not know");
    }
  }

  /** Falls back for null. */
  public static <T> T unlessNull(@Nullable T value) {
    if (value == null) {
      throw new Fallback("a null");
    }
    return value;
  }
}
