package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.audit.TinyMove;
import java.util.ArrayList;
import java.util.List;

/** Carries a {@link TinyMove} forward. What comes out of a block stays unknown. */
final class TapeMotion implements TapePass {
  /** Where a link of a flat operation lies. */
  @SuppressWarnings("ArrayRecordComponent")
  private record FlatLink(long[] words, int at, long partial) {}

  private final TinyMove move;
  private final TapeNotes notes;
  private final int firstIndex;
  private final int places;
  private final List<FlatLink> behindBlocks = new ArrayList<>(0);

  /** For the first so many places. It stops at the first link to a later one. */
  TapeMotion(TinyMove move, TapeNotes notes, int firstIndex, int places) {
    this.move = move;
    this.notes = notes;
    this.firstIndex = firstIndex;
    this.places = places;
  }

  @Override
  public void entries(TapePages entries, long from, long to) {
    boolean goesOn = from != to;
    for (int p = TapePages.pageOf(from); goesOn && p <= TapePages.pageOf(to); p++) {
      goesOn = carry(entries.page(p).words, TapePages.start(p, from), entries.end(p, to));
    }
  }

  @Override
  public void block(TapeBlock block, int cut) {
    move.lose(block.firstResult(), block.results());
  }

  /**
   * Runs a reverse sweep in which each flat operation on an unknown move has a slope, so that the
   * sweep finds out whether its operands move.
   */
  void withSlopes(Runnable sweep) {
    for (FlatLink link : behindBlocks) {
      link.words[link.at + 1] = Double.doubleToRawLongBits(Math.abs(TinyMove.scattered(link.at)));
    }
    try {
      sweep.run();
    } finally {
      for (FlatLink link : behindBlocks) {
        link.words[link.at + 1] = link.partial;
      }
    }
  }

  private boolean carry(long[] words, int low, int high) {
    for (int at = low; at < high; at += 2) {
      long link = words[at];
      int target = Links.target(link, firstIndex);
      double partial = Links.partial(words, at);
      if (link != 0 && target >= places) {
        return false;
      } else if (link != 0 && partial != 0 && Tape.isFinite(partial)) {
        move.carry(target, Links.source(link, firstIndex), partial);
      } else if (link != 0) {
        carryFlat(words, at, target);
      }
    }
    return true;
  }

  private void carryFlat(long[] words, int at, int target) {
    FlatOperation flat = notes.flatAt(target);
    if (flat != null) {
      move.carry(target, flat);
      if (Double.isNaN(move.at(target))) {
        behindBlocks.add(new FlatLink(words, at, words[at + 1]));
      }
    } else if (notes.missesFlat && !Links.isGated(words[at])) {
      move.carryUnseen(target, Links.source(words[at], firstIndex));
    }
  }
}
