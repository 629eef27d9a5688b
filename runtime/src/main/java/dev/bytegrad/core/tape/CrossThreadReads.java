package dev.bytegrad.core.tape;

/** Some of the indices of other threads that a tape has read. Forgetting one costs only a cut. */
final class CrossThreadReads {
  private final int[] seen = new int[256];

  boolean isNew(int index) {
    int slot = index & (seen.length - 1);
    boolean isNew = seen[slot] != index;
    seen[slot] = index;
    return isNew;
  }
}
