package dev.bytegrad.core.handle;

import jdk.internal.vm.annotation.ForceInline;

/**
 * The bits of an active value: a signalling NaN with its sign set, a tag of 5 bits, a generation of
 * 14 and an index of 32.
 *
 * <p>Arithmetic sets the quiet bit, and {@code abs} and negation clear the sign, so a handle shows
 * whether code that was not rewritten has computed with it.
 */
public final class Handles {
  /** How many recordings can be live at once. */
  public static final int GENERATIONS = 1 << 14;

  /** The most handles that one recording can make, and the highest index that it can begin with. */
  public static final int MOST_OF_A_RECORDING = 1 << 30;

  private static final int PREFIX = 0xFFF5_8000;
  private static final int PREFIX_MASK = -GENERATIONS;
  private static final int SIGN_AND_QUIET = 0x8008_0000;

  private Handles() {}

  /** The upper word of all handles of one generation. */
  public static int keyOf(int generation) {
    return PREFIX | generation;
  }

  /** The upper word of any double. */
  @ForceInline
  public static int key(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 32);
  }

  /** The generation of a handle, whole or damaged. */
  @ForceInline
  public static int generation(double handle) {
    return key(handle) & (GENERATIONS - 1);
  }

  /** A handle's place in its generation. */
  @ForceInline
  public static int index(double handle) {
    return (int) Double.doubleToRawLongBits(handle);
  }

  /** How many handles lie between two of one recording. For any others it is out of range. */
  @ForceInline
  public static long distance(double first, double handle) {
    return Double.doubleToRawLongBits(handle) - Double.doubleToRawLongBits(first);
  }

  /** Whether two doubles have the same bits. */
  @ForceInline
  public static boolean areSame(double a, double b) {
    return Double.doubleToRawLongBits(a) == Double.doubleToRawLongBits(b);
  }

  /** A damaged handle as it was made. */
  public static double repaired(double damaged) {
    return of(keyOf(generation(damaged)), index(damaged));
  }

  /** The handle of an index, which is not negative. */
  @ForceInline
  public static double of(int key, int index) {
    return Double.longBitsToDouble((long) key << 32 | index);
  }

  /** Whether a double is a handle as it was made. */
  @ForceInline
  public static boolean isWhole(double value) {
    return (key(value) & PREFIX_MASK) == PREFIX;
  }

  /** Whether a double is a handle, whole or damaged. */
  @ForceInline
  public static boolean isTagged(double value) {
    return (key(value) & PREFIX_MASK & ~SIGN_AND_QUIET) == (PREFIX & ~SIGN_AND_QUIET);
  }

  /** The fast test for a value that may be active. {@code Double.isNaN} is itself rewritten. */
  @ForceInline
  @SuppressWarnings({"IdentityBinaryExpression", "SelfComparison"})
  public static boolean isNaN(double value) {
    return value != value;
  }

  /** Whether each of a range of doubles is the handle after the one before it. */
  public static boolean areConsecutive(double[] values, int from, int to) {
    long origin = Double.doubleToRawLongBits(values[from]) - from;
    for (int i = from; i < to; i++) {
      if (Double.doubleToRawLongBits(values[i]) != origin + i) {
        return false;
      }
    }
    return true;
  }

  /** Whether any of a range of doubles is a handle. */
  public static boolean any(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (isTagged(values[i])) {
        return true;
      }
    }
    return false;
  }
}
