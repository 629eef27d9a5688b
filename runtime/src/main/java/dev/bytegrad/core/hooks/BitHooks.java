package dev.bytegrad.core.hooks;

import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;

/**
 * The uses of a double's bits that have a derivative. Where all uses are among these, the {@code
 * long} carries the handle itself from {@code doubleToLongBits} to them.
 */
public final class BitHooks {
  private static final long SIGN = Long.MIN_VALUE;
  private static final int MANTISSA_BITS = 52;

  private BitHooks() {}

  /** Stands for {@code doubleToLongBits}. The raw form carries a handle as it is. */
  public static long carry(double a) {
    return Handles.isTagged(a) ? Double.doubleToRawLongBits(a) : Double.doubleToLongBits(a);
  }

  /** Stands for {@code lcmp}. {@code branch} is as in {@link DecisionHooks}. */
  public static int lcmp(long a, long b, int branch, int site) {
    if (!isCarried(a) && !isCarried(b)) {
      return Long.compare(a, b);
    }
    double left = Double.longBitsToDouble(a);
    double right = Double.longBitsToDouble(b);
    int jump = branch & Ordering.ALL;
    boolean equates = jump == Ordering.EQUAL || jump == (Ordering.ALL & ~Ordering.EQUAL);
    if (equates) {
      DecisionHooks.order(left, right, branch, SiteRoles.equating(site));
    }
    // Zeros of either sign are equal as doubles, but not as bits.
    if (!equates || (ArithmeticHooks.real(left) == 0 && ArithmeticHooks.real(right) == 0)) {
      DecisionHooks.decide(left, Decision.EXACT, site);
      DecisionHooks.decide(right, Decision.EXACT, site);
    }
    return Long.compare(realBits(a), realBits(b));
  }

  /** Stands for {@code longBitsToDouble}. */
  public static double toDouble(long bits) {
    double value = Double.longBitsToDouble(bits);
    return isCarried(bits) ? value : ExitHooks.enter(value, Representation.BITS);
  }

  /** Stands for {@code land}, then {@code longBitsToDouble}. */
  public static double land(long a, long b, int site) {
    long mask = isCarried(a) ? b : a;
    int cleared = Long.numberOfTrailingZeros(mask);
    if (isCarried(a) != isCarried(b)
        && cleared <= MANTISSA_BITS
        && (mask | SIGN) == -1L << cleared) {
      double value = Double.longBitsToDouble(isCarried(a) ? a : b);
      value = mask < 0 ? value : ArithmeticHooks.apply(Op.ABS, value, 0, site);
      return cleared == 0 ? value : ArithmeticHooks.apply(Op.TRUNCATE, value, cleared, site);
    }
    return toDouble(leave(a, site) & leave(b, site));
  }

  /** Stands for {@code lxor}, then {@code longBitsToDouble}. */
  public static double lxor(long a, long b, int site) {
    long mask = isCarried(a) ? b : a;
    if (isCarried(a) != isCarried(b) && (mask & ~SIGN) == 0) {
      double value = Double.longBitsToDouble(isCarried(a) ? a : b);
      return mask == 0 ? value : ArithmeticHooks.neg(value, site);
    }
    return toDouble(leave(a, site) ^ leave(b, site));
  }

  /** Stands for {@code lor}, then {@code longBitsToDouble}. */
  public static double lor(long a, long b, int site) {
    long mask = isCarried(a) ? b : a;
    if (isCarried(a) != isCarried(b) && (mask & ~SIGN) == 0) {
      double value = Double.longBitsToDouble(isCarried(a) ? a : b);
      return mask == 0
          ? value
          : ArithmeticHooks.neg(ArithmeticHooks.apply(Op.ABS, value, 0, site), site);
    }
    return toDouble(leave(a, site) | leave(b, site));
  }

  private static boolean isCarried(long bits) {
    return Handles.isWhole(Double.longBitsToDouble(bits));
  }

  private static long realBits(long bits) {
    return isCarried(bits) ? carry(ArithmeticHooks.real(Double.longBitsToDouble(bits))) : bits;
  }

  static long leave(long bits, int site) {
    return isCarried(bits)
        ? Double.doubleToRawLongBits(
            ExitHooks.leave(Double.longBitsToDouble(bits), Representation.BITS, site))
        : bits;
  }
}
