package dev.bytegrad.core.ops;

/** The four outcomes of comparing two doubles, as bits of a set. */
public final class Ordering {
  public static final int LESS = 1;
  public static final int EQUAL = 2;
  public static final int GREATER = 4;
  public static final int UNORDERED = 8;
  public static final int ALL = 15;

  private Ordering() {}

  /** How {@code a} stands to {@code b}. */
  public static int of(double a, double b) {
    if (a < b) {
      return LESS;
    }
    if (a > b) {
      return GREATER;
    }
    return a == b ? EQUAL : UNORDERED;
  }
}
