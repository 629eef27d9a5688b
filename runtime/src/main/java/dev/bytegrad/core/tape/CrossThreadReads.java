package dev.bytegrad.core.tape;

/**
 * A small cache of the other threads' indices that a tape has read. An index that drops out only
 * causes a needless cut.
 */
final class CrossThreadReads {
  private final int[] seen = new int[256];

  boolean isNew(int index) {
    int slot = index & (seen.length - 1);
    boolean isNew = seen[slot] != index;
    seen[slot] = index;
    return isNew;
  }
}
