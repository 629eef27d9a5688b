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

  private static final int RESERVED_AT_ONCE = 32;

  private static final class SiteHistory {
    final NearMisses misses = new NearMisses();
    int notes;
  }

  private final List<CloseDecision> close = new ArrayList<>(0);
  private final Map<Integer, SiteHistory> sites = new HashMap<>();

  /** Puts a decision whose site is not ignored into its thread's log, and here if it is close. */
  public void note(StepReading unlocated, DecisionLog log) {
    if (unlocated.left() == unlocated.right()) {
      return;
    }
    Closeness closeness = unlocated.closeness();
    // Few loose tolerances ever warn, and a field that is mostly 0 meets very many.
    if (closeness == Closeness.FAR
        || (closeness == Closeness.LOOSE_TOLERANCE
            && log.isFull(Sites.unlocated(unlocated.site())))) {
      log.add(unlocated);
      return;
    }
    StepReading reading = unlocated.at(log.locate(unlocated.site(), closeness == Closeness.TIE));
    log.add(reading);
    if (!reading.kind().rounds()) {
      boolean tolerates =
          closeness == Closeness.TOLERANCE || closeness == Closeness.LOOSE_TOLERANCE;
      add(tolerates ? reading.smallerFirst() : reading, closeness, log);
      return;
    }
    if (closeness != Closeness.GRID) {
      add(reading.atBoundary(), closeness, log);
    }
    if (Closeness.mayBeOnFineGrid(reading.a(), reading.site())) {
      add(reading, Closeness.GRID, log);
    }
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
      if (scope != null && !scope.counts(opening)) {
        continue;
      }
      if (decision.closeness() != Closeness.NEAR) {
        kept.add(decision);
        continue;
      }
      double reach = historyOf(decision.reading().site()).misses.reach(decisions);
      if (decision.reading().nearness() <= reach) {
        kept.add(decision.withReach(reach));
      }
    }
    return kept;
  }

  private synchronized void forgetClose() {
    close.clear();
    sites.clear();
  }

  /** The log may take its thread's lock, so it is asked outside of this one. */
  private void add(StepReading reading, Closeness closeness, DecisionLog log) {
    if (!admits(reading, closeness)) {
      return;
    }
    int left = reading.left() < 0 ? -1 : log.snapshot(reading.left());
    int right = reading.right() < 0 ? -1 : log.snapshot(reading.right());
    if (keep(new CloseDecision(reading.withPlaces(left, right), closeness, log.scope(), 1))) {
      log.reserve((long) RESERVED_AT_ONCE * CloseDecision.BYTES);
    }
  }

  private synchronized boolean admits(StepReading reading, Closeness closeness) {
    SiteHistory history = historyOf(reading.site());
    if (closeness == Closeness.NEAR) {
      history.misses.add(reading);
    }
    if (history.notes == MOST_OF_A_SITE
        || (closeness == Closeness.NEAR && !history.misses.mayCount(reading))) {
      return false;
    }
    history.notes++;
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
