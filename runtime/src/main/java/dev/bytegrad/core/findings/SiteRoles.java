package dev.bytegrad.core.findings;

import jdk.internal.vm.annotation.ForceInline;

/**
 * What the code around a comparison or a rounding does with each operand. The compiler puts that
 * into the low bits of the site, where the JIT takes it for a constant.
 */
public final class SiteRoles {
  /** The code does not show it. */
  public static final int UNKNOWN = 0;

  /** The operand only chooses among other values, or is rounded to a grid and scaled back. */
  public static final int SWITCHES = 1;

  /** The operand goes on as a number too, as in {@code z > 0 ? z : 0} or {@code x - floor(x)}. */
  public static final int SELECTS = 2;

  /** No derivative depends on the decision: it checks an argument, prints, or is a rule's own. */
  public static final int IGNORED = 3;

  /** How many bits the two roles take. */
  public static final int BITS = 4;

  private static final int BOTH = (1 << BITS) - 1;

  private SiteRoles() {}

  /** The bits for two operands. A rounding has the same role twice. */
  public static int of(int left, int right) {
    return left | right << 2;
  }

  /** The role of the first operand. */
  @ForceInline
  public static int left(int site) {
    return site & 3;
  }

  /** The role of the second. */
  @ForceInline
  public static int right(int site) {
    return site >> 2 & 3;
  }

  @ForceInline
  public static boolean isIgnored(int site) {
    return (site & BOTH) == BOTH;
  }

  /** The same line, for a decision that gives no warning. */
  public static int ignored(int site) {
    return site | BOTH;
  }

  /** The same line, for a test for equality. That makes no step: it is false on both sides. */
  public static int equating(int site) {
    return isIgnored(site) ? site : without(site) | of(SELECTS, SELECTS);
  }

  /** The same line, with no roles. */
  @ForceInline
  public static int without(int site) {
    return site & ~BOTH;
  }

  /** One site's line with another's roles. */
  public static int copied(int line, int roles) {
    return without(line) | (roles & BOTH);
  }
}
