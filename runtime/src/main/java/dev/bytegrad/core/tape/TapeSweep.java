package dev.bytegrad.core.tape;

/** The ways to carry something backward along a tape's entries. */
enum TapeSweep {
  /**
   * Adjoints by plain arithmetic, in which 0 × ∞ leaves a NaN. It checks no bounds, so it is not
   * for a tape that a straggling thread might still be writing to.
   */
  QUICK,
  /** Adjoints where 0 × ∞ and 0 × NaN are 0. */
  CAREFUL,
  /** A positive number for each value that the seeds depend on, however weakly. */
  REACH;

  /** Sweeps the entries between two positions, last first. */
  void run(TapePages entries, long from, long to, Adjoints adjoints) {
    if (from == to) {
      return;
    }
    int first = (int) (from >>> 32);
    int last = (int) (to >>> 32);
    for (int p = last; p >= first; p--) {
      TapePages.Page page = entries.page(p);
      int low = p == first ? (int) from : 0;
      int high = p == last ? (int) to : page.filled;
      if (this == QUICK && !adjoints.listsPlaces()) {
        quick(page.words, low, high, adjoints.values, adjoints.firstIndex);
      } else {
        careful(page.words, low, high, adjoints);
      }
    }
  }

  private static void quick(long[] words, int low, int high, double[] adjoints, long firstIndex) {
    long both = firstIndex << 32 | firstIndex;
    for (int at = high - 2; at >= low; at -= 2) {
      long link = UncheckedArrays.get(words, at) - both;
      double partial = Double.longBitsToDouble(UncheckedArrays.get(words, at + 1L));
      long source = link & 0xFFFF_FFFFL;
      double share = partial * UncheckedArrays.get(adjoints, link >>> 32);
      UncheckedArrays.set(adjoints, source, UncheckedArrays.get(adjoints, source) + share);
    }
  }

  private void careful(long[] words, int low, int high, Adjoints adjoints) {
    long both = (long) adjoints.firstIndex << 32 | adjoints.firstIndex;
    for (int at = high - 2; at >= low; at -= 2) {
      // A bystander's last entries may not have arrived yet.
      long link = words[at] == 0 ? 0 : words[at] - both;
      double partial = Double.longBitsToDouble(words[at + 1]);
      double adjoint = adjoints.values[(int) (link >>> 32)];
      if (adjoint != 0 && (this == REACH || partial != 0)) {
        adjoints.add((int) link, this == REACH ? 1 : partial * adjoint);
      }
    }
  }
}
