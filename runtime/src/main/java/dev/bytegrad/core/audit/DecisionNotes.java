package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.SiteRoles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the audit keeps of one recording's decisions: a mark on each value, and the close ones. */
public final class DecisionNotes {
  /** What a recording that is still open adds to a note. */
  public interface Witness {
    /** A place that will stand for a value as it is now, or a negative number if there is none. */
    default int snapshot(int place) {
      return place;
    }

    /** The site with the user's line. */
    default int locate(int site, boolean likelyToWarn) {
      return site;
    }

    default @Nullable DecisionScope scope() {
      return null;
    }

    /** Takes memory, or answers false. */
    boolean reserve(long bytes);
  }

  /** One line's notes stop here, so that a long loop of ties cannot fill the heap. */
  private static final int MOST_OF_A_SITE = 1 << 15;

  /** Few of these ever warn, and a field that is mostly 0 has very many. */
  private static final int MOST_LOOSE = 256;

  /** Near decisions make a run if at most so many others lie between each two. */
  private static final int LONGEST_PAUSE = 64;

  /** A search closes in on its boundary, which chance does not do so often in a row. */
  private static final int SHORTEST_RUN = 3;

  private static final int RESERVED_AT_ONCE = 32;

  private static final class SiteHistory {
    int notes;
    int run;
    long lastNear;
  }

  public final DecisionMarks marks = new DecisionMarks();

  private final List<CloseDecision> close = new ArrayList<>(0);
  private final Map<Integer, SiteHistory> sites = new HashMap<>();
  private int loose;

  /**
   * Notes a decision whose site is not ignored.
   *
   * @param ordinal how many its thread has made
   */
  public void note(StepReading reading, long ordinal, Witness witness) {
    marks.mark(reading, witness);
    Closeness closeness = reading.closeness();
    if (closeness == Closeness.FAR) {
      return;
    }
    if (!reading.kind().rounds()) {
      boolean tolerates =
          closeness == Closeness.TOLERANCE || closeness == Closeness.LOOSE_TOLERANCE;
      add(tolerates ? reading.smallerFirst() : reading, closeness, ordinal, witness);
      return;
    }
    if (closeness != Closeness.GRID) {
      add(reading.atBoundary(), closeness, ordinal, witness);
    }
    if (Closeness.mayBeOnFineGrid(reading.a(), reading.site())) {
      add(reading, Closeness.GRID, ordinal, witness);
    }
  }

  /** Whether a comparison with a loose tolerance would still be noted. */
  public boolean wantsLooseTolerances() {
    return loose < MOST_LOOSE;
  }

  /** Whether any decision was close. Ask once no thread records. */
  public boolean anyClose() {
    return !close.isEmpty();
  }

  /** Makes it ready for another recording. */
  public void clear() {
    marks.clear();
    if (!sites.isEmpty()) {
      forgetClose();
    }
  }

  /** Those that count, among so many decisions in all. */
  synchronized List<CloseDecision> toJudge(long decisions, @Nullable DecisionScope opening) {
    List<CloseDecision> kept = new ArrayList<>();
    for (CloseDecision decision : close) {
      DecisionScope scope = decision.scope();
      if ((scope == null || scope.counts(opening))
          && !(decision.mayBeChance() && isOutOfReach(decision.reading(), decisions))) {
        kept.add(decision);
      }
    }
    return kept;
  }

  private synchronized void forgetClose() {
    close.clear();
    sites.clear();
    loose = 0;
  }

  private static boolean isOutOfReach(StepReading reading, long decisions) {
    return reading.nearness() > CloseDecision.reachAmong(decisions);
  }

  /** The witness may take its thread's lock, so it is asked outside of this one. */
  private void add(StepReading reading, Closeness closeness, long ordinal, Witness witness) {
    boolean mayBeChance = closeness == Closeness.NEAR && !extendsRun(reading.site(), ordinal);
    if ((mayBeChance && isOutOfReach(reading, ordinal)) || !admits(reading.site(), closeness)) {
      return;
    }
    int left = reading.left() < 0 ? -1 : witness.snapshot(reading.left());
    int right = reading.right() < 0 ? -1 : witness.snapshot(reading.right());
    int site = witness.locate(reading.site(), closeness == Closeness.TIE);
    if (keep(
        new CloseDecision(
            reading.kept(left, right, site), closeness, mayBeChance, witness.scope()))) {
      witness.reserve((long) RESERVED_AT_ONCE * CloseDecision.BYTES);
    }
  }

  private synchronized boolean extendsRun(int site, long ordinal) {
    SiteHistory history = historyOf(site);
    boolean follows = history.run > 0 && Math.abs(ordinal - history.lastNear) <= LONGEST_PAUSE;
    history.run = follows ? Math.min(history.run + 1, SHORTEST_RUN) : 1;
    history.lastNear = ordinal;
    return history.run == SHORTEST_RUN;
  }

  private synchronized boolean admits(int site, Closeness closeness) {
    SiteHistory history = historyOf(site);
    if (history.notes == MOST_OF_A_SITE
        || (closeness == Closeness.LOOSE_TOLERANCE && !wantsLooseTolerances())) {
      return false;
    }
    history.notes++;
    loose += closeness == Closeness.LOOSE_TOLERANCE ? 1 : 0;
    return true;
  }

  /** Answers whether it is time to reserve memory. */
  private synchronized boolean keep(CloseDecision decision) {
    close.add(decision);
    return close.size() % RESERVED_AT_ONCE == 0;
  }

  private SiteHistory historyOf(int site) {
    SiteHistory history = sites.get(SiteRoles.without(site));
    if (history == null) {
      history = new SiteHistory();
      sites.put(SiteRoles.without(site), history);
    }
    return history;
  }
}
