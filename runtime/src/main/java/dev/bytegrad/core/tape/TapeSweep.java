package dev.bytegrad.core.tape;

/** The ways to carry adjoints backward along a tape's entries. */
enum TapeSweep {
  /**
   * Adjoints by plain arithmetic, in which 0 × ∞ leaves a NaN. It checks no bounds, so it is not
   * for a tape that a straggling thread might still be writing to.
   */
  QUICK,
  /** Adjoints where 0 × ∞ and 0 × NaN are 0. */
  CAREFUL;

  /** Sweeps the entries between two positions, last first. */
  void run(TapePages entries, long from, long to, Adjoints adjoints) {
    for (int p = TapePages.pageOf(to); from != to && p >= TapePages.pageOf(from); p--) {
      TapePages.Page page = entries.page(p);
      int low = TapePages.start(p, from);
      int high = entries.end(p, to);
      if (this == QUICK && !adjoints.listsPlaces()) {
        quick(page.words, low, high, adjoints.values, adjoints.firstIndex);
      } else {
        careful(page.words, low, high, adjoints);
      }
    }
  }

  private static void quick(long[] words, int low, int high, double[] adjoints, long firstIndex) {
    long both = firstIndex << Links.TARGET_SHIFT | firstIndex;
    for (int at = high - 2; at >= low; at -= 2) {
      long link = UncheckedArrays.get(words, at) - both;
      double partial = Double.longBitsToDouble(UncheckedArrays.get(words, at + 1L));
      long source = link & 0xFFFF_FFFFL;
      double share = partial * UncheckedArrays.get(adjoints, link >>> Links.TARGET_SHIFT);
      UncheckedArrays.set(adjoints, source, UncheckedArrays.get(adjoints, source) + share);
    }
  }

  private static void careful(long[] words, int low, int high, Adjoints adjoints) {
    for (int at = high - 2; at >= low; at -= 2) {
      long link = words[at];
      double partial = Links.partial(words, at);
      double adjoint = link == 0 ? 0 : adjoints.values[Links.target(link, adjoints.firstIndex)];
      if (adjoint != 0 && partial != 0) {
        adjoints.add(Links.source(link, adjoints.firstIndex), partial * adjoint);
      }
    }
  }
}
