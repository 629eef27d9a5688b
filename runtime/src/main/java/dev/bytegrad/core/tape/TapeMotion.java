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
  private final TapeRecorder recorder;
  private final FusedSquares squares;
  private final int firstIndex;
  private final int places;
  private final List<FlatLink> behindBlocks = new ArrayList<>(0);

  /** For the first so many places. It stops at the first link to a later one. */
  TapeMotion(TinyMove move, TapeRecorder recorder, int places) {
    this.move = move;
    this.recorder = recorder;
    squares = new FusedSquares(move);
    firstIndex = recorder.firstIndex();
    this.places = places;
  }

  @Override
  public void entries(TapePages entries, long from, long to) {
    boolean goesOn = from != to;
    for (int p = TapePages.pageOf(from); goesOn && p <= TapePages.pageOf(to); p++) {
      goesOn = carry(entries.page(p).words, TapePages.start(p, from), entries.end(p, to));
    }
    squares.finish();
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
      link.words[link.at + 1] = Double.doubleToRawLongBits(TinyMove.scatteredSize(link.at));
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
      if (link != 0 && target >= places) {
        return false;
      }
      if (link != 0) {
        carry(words, at, target, Links.source(link, firstIndex));
      }
    }
    return true;
  }

  private void carry(long[] words, int at, int target, int source) {
    double partial = Links.partial(words, at);
    if (partial == 0 && Links.kind(words[at]) == Links.SQUARED) {
      squares.add(target, source);
      return;
    }
    if (squares.isBusy()) {
      squares.before(target, source);
    }
    if (partial != 0 && Tape.isFinite(partial)) {
      move.carry(target, source, partial);
    } else if (carryFlat(Links.kind(words[at]), target, source) && Double.isNaN(move.at(target))) {
      behindBlocks.add(new FlatLink(words, at, words[at + 1]));
    }
  }

  /** Answers whether the partial may hide a move. */
  private boolean carryFlat(long kind, int target, int source) {
    FlatOperation flat = recorder.notes.flatAt(target);
    if (flat != null) {
      move.carry(target, flat);
      return true;
    }
    if (kind == Links.ORDINARY && recorder.valueAt(source) == 0) {
      move.carrySquare(target, source);
      return true;
    }
    if (kind != Links.GATED && recorder.notes.missesFlat && !Double.isNaN(move.at(source))) {
      move.carrySquare(target, source);
    }
    return false;
  }
}
