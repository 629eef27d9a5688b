package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.AuditedRecording;

/** Carries marks backward, from each value to all that it is computed from. */
final class TapeReach implements TapePass {
  final int[] marks;
  final SweepSchedule schedule;
  private final int firstIndex;

  TapeReach(int[] marks, SweepSchedule schedule, int firstIndex) {
    this.marks = marks;
    this.schedule = schedule;
    this.firstIndex = firstIndex;
  }

  @Override
  public void entries(TapePages entries, long from, long to) {
    for (int p = TapePages.pageOf(to); from != to && p >= TapePages.pageOf(from); p--) {
      spread(entries.page(p).words, TapePages.start(p, from), entries.end(p, to));
    }
  }

  @Override
  public void block(TapeBlock block, int cut) {
    int bits = 0;
    for (int i = 0; i < block.results(); i++) {
      bits |= marks[block.firstResult() + i];
    }
    if (bits != 0) {
      block.spread(bits, this, cut);
    }
  }

  private void spread(long[] words, int low, int high) {
    for (int at = high - 2; at >= low; at -= 2) {
      long link = words[at];
      int bits = link == 0 ? 0 : marks[Links.target(link, firstIndex)];
      if (bits != 0) {
        boolean isShut = Links.kind(link) == Links.GATED && Links.partial(words, at) == 0;
        marks[Links.source(link, firstIndex)] |= isShut ? bits & AuditedRecording.ANY_LINK : bits;
      }
    }
  }
}
