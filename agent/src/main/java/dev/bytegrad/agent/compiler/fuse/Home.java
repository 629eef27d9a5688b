package dev.bytegrad.agent.compiler.fuse;

/**
 * Where a double stays, unboxed, from one basic block to the next. Not a record: linking a record's
 * {@code hashCode} would add tens of milliseconds to the first gradient.
 */
final class Home {
  final int value;
  final int index;

  /**
   * For a running sum, where its index is again while nothing depends on it, so that more terms may
   * join its statement. That variable is 0 once something does.
   */
  final int open;

  Home(int value, int index, int open) {
    this.value = value;
    this.index = index;
    this.open = open;
  }

  boolean isSum() {
    return open != Node.NO_SLOT;
  }
}
