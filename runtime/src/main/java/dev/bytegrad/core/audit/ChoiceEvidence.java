package dev.bytegrad.core.audit;

import static dev.bytegrad.core.audit.DecisionMarks.CONTEST;
import static dev.bytegrad.core.audit.DecisionMarks.RIGHT_SIDE;

import dev.bytegrad.core.findings.SiteRoles;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Tells a value that lost a choice from one that only throws a switch. Most entries of a list have
 * no part in its median, and the far corners of a polygon none in a distance. Their derivative of 0
 * is right, and the sign of that is a rival that the result does use.
 */
final class ChoiceEvidence {
  /** By site and side: whether the result uses a value that was compared there. */
  private final BitSet winners = new BitSet();

  private boolean anyContestWasWon;

  ChoiceEvidence(DecisionMarks marks, int places, IntPredicate isUsed) {
    marks.forEach(
        places,
        (place, mark) -> {
          if (isUsed.test(place)) {
            winners.set(sideOf(mark));
            anyContestWasWon |= (mark & CONTEST) != 0;
          }
        });
  }

  /** Whether a value lost against other active values. */
  boolean lostContest(int mark) {
    return (mark & CONTEST) != 0
        && (DecisionMarks.role(mark) == SiteRoles.SWITCHES
            ? winners.get(sideOf(mark))
            : anyContestWasWon);
  }

  /** Whether a value that the result does not use has acted through a step. */
  boolean isStep(int mark) {
    int role = DecisionMarks.role(mark);
    if (role == SiteRoles.SELECTS || role == DecisionMarks.KEY || lostContest(mark)) {
      return false;
    }
    return role == SiteRoles.SWITCHES || !winners.get(sideOf(mark));
  }

  private static int sideOf(int mark) {
    return mark >>> SiteRoles.BITS << 1 | ((mark & RIGHT_SIDE) != 0 ? 1 : 0);
  }
}
