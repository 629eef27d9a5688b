package dev.bytegrad.core.audit;

/**
 * How near one line's decisions came to their boundaries. Among a million simulated paths some
 * always lie near a strike, and among a thousand sorted numbers two near each other. That says
 * nothing of the point, so such a line must come nearer before it warns. Chance spreads its misses
 * evenly, while a search closes in.
 */
final class NearMisses {
  /** The {@linkplain StepReading#nearness nearness} that chance reaches in 3 of 100 misses. */
  static final double VERY_NEAR = 0.03;

  /** Up to so many decisions in a recording, a miss by chance is rare. */
  private static final double FEW_DECISIONS = 300;

  /** A search with a loose tolerance ends after so many misses of a constant. */
  private static final int FEW_MISSES = 8;

  /** The part of the move that is left to each of many misses, times their number. */
  private static final double SHARED_REACH = 0.1;

  private static final int LEAST_OF_A_SEARCH = 3;
  private static final double SHARE_OF_A_SEARCH = 0.2;

  private long misses;
  private long veryNear;
  private boolean hasContests;

  void add(StepReading reading) {
    misses++;
    veryNear += reading.nearness() <= VERY_NEAR ? 1 : 0;
    hasContests |= reading.left() >= 0 && reading.right() >= 0;
  }

  /** The part of the tiny move that may change one of them, among so many decisions in all. */
  double reach(long decisions) {
    if (veryNear >= LEAST_OF_A_SEARCH && veryNear >= SHARE_OF_A_SEARCH * misses) {
      return 1;
    }
    double ofLine = misses <= (hasContests ? 1 : FEW_MISSES) ? 1 : SHARED_REACH / (double) misses;
    return Math.min(ofLine, FEW_DECISIONS / (double) Math.max(decisions, 1));
  }

  /** Whether a miss can still be within reach, however the recording goes on. */
  boolean mayCount(StepReading reading) {
    return misses <= FEW_MISSES || reading.nearness() <= VERY_NEAR;
  }
}
