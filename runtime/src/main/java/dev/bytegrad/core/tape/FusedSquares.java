package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.TinyMove;
import java.util.BitSet;

/**
 * Guesses the move of a statement that squares something which is 0. Its partials are all 0, and no
 * longer say what that was. Mostly it is a difference, so two sources in a row that move alike are
 * taken to cancel. The guess counts only while nothing else moves the statement.
 */
final class FusedSquares {
  private final TinyMove move;
  private final BitSet guessed = new BitSet(0);
  private int waitingTarget;
  private int waitingSource;

  FusedSquares(TinyMove move) {
    this.move = move;
  }

  /** Whether it must be shown the next link, whatever that is. */
  boolean isBusy() {
    return waitingTarget != 0 || !guessed.isEmpty();
  }

  /** Takes a link of the kind {@link Links#SQUARED} whose partial is 0. */
  void add(int target, int source) {
    if (Double.isNaN(move.at(source))) {
      return;
    }
    if (target == waitingTarget && move.areAlike(source, waitingSource)) {
      waitingTarget = 0;
    } else {
      finish();
      waitingTarget = target;
      waitingSource = source;
    }
  }

  /** Precedes any other link. */
  void before(int target, int source) {
    finish();
    if (guessed.get(target) && !guessed.get(source) && !move.isUntouched(source)) {
      guessed.clear(target);
      move.forget(target);
    }
  }

  /** Follows the last link. */
  void finish() {
    int target = waitingTarget;
    waitingTarget = 0;
    if (target != 0 && (guessed.get(target) || move.isUntouched(target))) {
      move.carrySquare(target, waitingSource);
      guessed.set(target, !move.isUntouched(target));
    }
  }
}
