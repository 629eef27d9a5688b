package dev.bytegrad.core.tape;

import jdk.internal.vm.annotation.ForceInline;

/**
 * The two words of a link: a target and a source index, and the partial derivative of the target by
 * the source. A first word of 0 is one that a bystander has not written yet.
 *
 * <p>Two bits between the indices give the link's <em>kind</em>, which says what a partial of 0
 * means there. Fused code knows it as a constant, and the sweep's shift drops it. The target so has
 * 30 bits, which are enough for its distance from the recording's first index.
 */
public final class Links {
  /**
   * The source's value is stored. If that is 0 as well, the link is taken for one of a product of
   * two zeros, which moves in the second order.
   */
  public static final long ORDINARY = 0;

  /** A {@code min}, a {@code max} or a constant factor has shut the source out. */
  public static final long GATED = 1L << 32;

  /** The source has never been boxed, so nobody knows its value. */
  public static final long UNSTORED = 1L << 33;

  /** The source is a part of something that is squared, and 0. */
  public static final long SQUARED = GATED | UNSTORED;

  static final int TARGET_SHIFT = 34;

  private Links() {}

  /** The first word. The links of one statement share most of that work. */
  @ForceInline
  static long of(int target, int source, long kind) {
    return ((long) target << TARGET_SHIFT | kind) | (source & 0xFFFF_FFFFL);
  }

  @ForceInline
  static int target(long link, int firstIndex) {
    return (int) ((link - ((long) firstIndex << TARGET_SHIFT)) >>> TARGET_SHIFT);
  }

  @ForceInline
  static int source(long link, int firstIndex) {
    return (int) link - firstIndex;
  }

  @ForceInline
  static long kind(long link) {
    return link & SQUARED;
  }

  @ForceInline
  static double partial(long[] words, int at) {
    return Double.longBitsToDouble(words[at + 1]);
  }
}
