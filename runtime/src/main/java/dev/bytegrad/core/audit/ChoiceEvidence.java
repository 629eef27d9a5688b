package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.SiteRoles;
import java.util.BitSet;

/**
 * Tells a value that lost a choice from one that only throws a switch. Most entries of a list have
 * no part in its median, and the far corners of a polygon none in a distance. Their derivative of 0
 * is right, and the sign of that is a rival that the result does use.
 */
final class ChoiceEvidence {
  /** By line and side: whether the result uses a value that was compared there. */
  private final BitSet winners = new BitSet();

  private boolean anyContestWasWon;

  /** Whether a long contest may have had a winner, and losers, among what was not kept. */
  private boolean missesContests;

  /** Takes a value that was read, and whether the result uses it. */
  void add(DecidedValue value, boolean isUsed) {
    if (isUsed) {
      winners.set(value.side());
      anyContestWasWon |= value.isContest();
    }
  }

  /** Takes one of a recording whose result uses some input. */
  void allowForCut(DecidedValue value) {
    missesContests |= value.isContest() && value.isCut() && value.role() != SiteRoles.SWITCHES;
  }

  /** Whether a value lost against other active values. */
  boolean lostContest(DecidedValue value) {
    return value.isContest()
        && (value.role() == SiteRoles.SWITCHES ? winners.get(value.side()) : anyContestWasWon);
  }

  /** Whether a value that the result does not use has acted through a step. */
  boolean isStep(DecidedValue value) {
    if (value.role() == SiteRoles.UNKNOWN) {
      return !lostContest(value) && !winners.get(value.side()) && !missesContests;
    }
    return value.role() == SiteRoles.SWITCHES && !lostContest(value);
  }
}
