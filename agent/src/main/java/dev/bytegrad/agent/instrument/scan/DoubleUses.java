package dev.bytegrad.agent.instrument.scan;

/** What a method's code does that may concern an active value, as bits. */
final class DoubleUses {
  /** It gets a double from a parameter, the heap or a call. */
  static final int SOURCE = 1;

  /** It computes with, compares, converts or stores a double. */
  static final int READS = 1 << 1;

  /** It must be rewritten whatever else it does. */
  static final int ALWAYS = 1 << 2;

  /** It has an array of doubles. */
  static final int ARRAY = 1 << 3;

  /** It has an {@code Object}, which may be such an array. */
  static final int OBJECT = 1 << 4;

  /** It calls {@code System.arraycopy}. */
  static final int COPIES = 1 << 5;

  /** It stores a reference, or passes one as {@code Object}. */
  static final int KEEPS = 1 << 6;

  /** It widens a float. */
  static final int WIDENS = 1 << 7;

  /** It clones an object. */
  static final int CLONES = 1 << 8;

  /** It makes a method reference or handle that may lead to {@code Math}. */
  static final int REFERS = 1 << 9;

  /** It makes a double of a long. */
  static final int DECODES = 1 << 10;

  /** It waits for another thread, sleeps, or reads a volatile double. */
  static final int WAITS = 1 << 11;

  private DoubleUses() {}

  static boolean all(int uses, int wanted) {
    return (uses & wanted) == wanted;
  }
}
