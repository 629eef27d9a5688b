package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.Sites;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The close decisions of one recording, from all its threads. */
public final class CloseDecisions {
  /** One line's notes stop here, so that a long loop of ties cannot fill the heap. */
  private static final int MOST_OF_A_SITE = 1 << 15;

  /** Few of these ever warn, and a field that is mostly 0 has very many. */
  private static final int MOST_LOOSE = 256;

  /** Near decisions make a run if their line makes at most so many from each to the next. */
  private static final int LONGEST_PAUSE = 4;

  /** A search closes in on its boundary, which chance does not do so often in a row. */
  private static final int SHORTEST_RUN = 3;

  private static final int RESERVED_AT_ONCE = 32;

  private static final class SiteHistory {
    int notes;
    int run;
    long lastNear;
  }

  private final List<CloseDecision> close = new ArrayList<>(0);
  private final Map<Integer, SiteHistory> sites = new HashMap<>();
  private int loose;

  /** Puts a decision whose site is not ignored into its thread's log, and here if it is close. */
  public void note(StepReading unlocated, DecisionLog log) {
    if (unlocated.left() == unlocated.right()) {
      return;
    }
    Closeness closeness = unlocated.closeness();
    if (closeness == Closeness.FAR) {
      log.add(unlocated);
      return;
    }
    StepReading reading = unlocated.at(log.locate(unlocated.site(), closeness == Closeness.TIE));
    int ordinal = log.add(reading);
    if (!reading.kind().rounds()) {
      boolean tolerates =
          closeness == Closeness.TOLERANCE || closeness == Closeness.LOOSE_TOLERANCE;
      add(tolerates ? reading.smallerFirst() : reading, closeness, ordinal, log);
      return;
    }
    if (closeness != Closeness.GRID) {
      add(reading.atBoundary(), closeness, ordinal, log);
    }
    if (Closeness.mayBeOnFineGrid(reading.a(), reading.site())) {
      add(reading, Closeness.GRID, ordinal, log);
    }
  }

  /** Whether a comparison with a loose tolerance would still be noted. */
  public boolean wantsLooseTolerances() {
    return loose < MOST_LOOSE;
  }

  /** Whether any decision was close. Ask once no thread records. */
  public boolean any() {
    return !close.isEmpty();
  }

  /** Makes it ready for another recording. */
  public void clear() {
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

  /** The log may take its thread's lock, so it is asked outside of this one. */
  private void add(StepReading reading, Closeness closeness, long ordinal, DecisionLog log) {
    boolean mayBeChance = closeness == Closeness.NEAR && !extendsRun(reading.site(), ordinal);
    if ((mayBeChance && isOutOfReach(reading, ordinal)) || !admits(reading.site(), closeness)) {
      return;
    }
    int left = reading.left() < 0 ? -1 : log.snapshot(reading.left());
    int right = reading.right() < 0 ? -1 : log.snapshot(reading.right());
    if (keep(
        new CloseDecision(reading.withPlaces(left, right), closeness, mayBeChance, log.scope()))) {
      log.reserve((long) RESERVED_AT_ONCE * CloseDecision.BYTES);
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
    SiteHistory history = sites.get(Sites.unlocated(site));
    if (history == null) {
      history = new SiteHistory();
      sites.put(Sites.unlocated(site), history);
    }
    return history;
  }
}
