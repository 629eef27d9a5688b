package dev.bytegrad.internal.arguments;

import org.jspecify.annotations.Nullable;

/** Checks what callers pass, with messages that say what would fit. */
public final class ArgumentChecks {
  /** The highest order of a derivative or Taylor coefficient. */
  static final int MAX_ORDER = 1000;

  private ArgumentChecks() {}

  public static void requirePresent(@Nullable Object argument, String what) {
    if (argument == null) {
      throw new NullPointerException(what + " is null.");
    }
  }

  public static void requireCall(Object f, double[] x) {
    requirePresent(f, "The function");
    requirePresent(x, "The point x");
  }

  /** Requires an entry for each input or output, as {@code each} says. */
  public static void requireLength(double[] vector, String what, int expected, String each) {
    requirePresent(vector, what);
    requireLength(vector.length, what, expected, each);
  }

  public static void requireLength(int length, String what, int expected, String each) {
    if (length != expected) {
      throw new IllegalArgumentException(
          "%s has length %s, but needs length %s: one entry for each %s."
              .formatted(what, length, expected, each));
    }
  }

  /** Requires the number of a row, column or output, as {@code what} says. */
  public static void requireIndex(int index, int count, String what) {
    if (index < 0 || index >= count) {
      String choice = count == 0 ? "there are none" : "choose from 0 to " + (count - 1);
      throw new IllegalArgumentException("There is no %s %s: %s.".formatted(what, index, choice));
    }
  }

  public static void requireOrder(int order) {
    if (order < 0 || order > MAX_ORDER) {
      throw new IllegalArgumentException(
          "The order is %s, but must be from 0 to %s.".formatted(order, MAX_ORDER));
    }
  }
}
