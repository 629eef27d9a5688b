package dev.bytegrad.core.tape;

import jdk.internal.vm.annotation.ForceInline;

/**
 * The two words of a link: a target and a source index, and the partial derivative of the target by
 * the source. A first word of 0 is one that a bystander has not written yet.
 */
final class Links {
  /**
   * Joins a source that a {@code min}, a {@code max} or a constant factor may shut out. A partial
   * of 0 then holds near this point too, and hides nothing.
   */
  static final int GATED = Integer.MIN_VALUE;

  /** The bits of the source. */
  static final long SOURCE = Integer.MAX_VALUE;

  private Links() {}

  @ForceInline
  static int target(long link, int firstIndex) {
    return (int) (link >>> 32) - firstIndex;
  }

  @ForceInline
  static int source(long link, int firstIndex) {
    return (int) (link & SOURCE) - firstIndex;
  }

  @ForceInline
  static boolean isGated(long link) {
    return (int) link < 0;
  }

  @ForceInline
  static double partial(long[] words, int at) {
    return Double.longBitsToDouble(words[at + 1]);
  }
}
