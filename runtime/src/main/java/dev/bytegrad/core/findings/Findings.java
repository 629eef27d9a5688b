package dev.bytegrad.core.findings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a recording has to tell its user: warnings, and the first reason to refuse. */
public final class Findings {
  /**
   * The most stack walks for ties inside the JDK. Each takes microseconds, and a sort of equal
   * values meets very many ties.
   */
  private static final int MOST_WALKS = 200;

  private final List<RecordedWarning> warnings = new ArrayList<>();
  private final BitSet tiedSites = new BitSet(0);

  private @Nullable String refusal;
  private boolean aborted;
  private boolean used;
  private int walks;

  /** Why there is no derivative, or null. */
  public @Nullable String refusal() {
    return refusal;
  }

  /** Whether the function may have behaved otherwise than in a plain run. */
  public boolean isAborted() {
    return aborted;
  }

  /** The warnings so far. */
  public List<RecordedWarning> warnings() {
    return used ? copyOfWarnings() : List.of();
  }

  /** Refuses the derivative. The function runs on as in a plain run. */
  public synchronized void refuse(String message) {
    used = true;
    refusal = refusal == null ? message : refusal;
  }

  /** Refuses the derivative for a reason that also explains whatever the function then throws. */
  public synchronized void abort(String message) {
    refuse(message);
    aborted = true;
  }

  /** Adds a warning, unless it is there already. */
  public synchronized void warn(String location, String message) {
    used = true;
    RecordedWarning note = new RecordedWarning(location, message);
    for (RecordedWarning known : warnings) {
      if (known.location().equals(location) && known.message().equals(message)) {
        return;
      }
    }
    warnings.add(note);
  }

  /** Warns that two different values were compared here, and were equal. */
  public synchronized void tie(int site) {
    used = true;
    if (site == Sites.CALLER ? walks++ < MOST_WALKS : !tiedSites.get(site)) {
      tiedSites.set(site);
      SourcePlace place = SourcePlace.of(site);
      warn(place.location(), Messages.tie(place));
    }
  }

  /** Forgets everything, for the next recording. */
  public void reset() {
    if (used) {
      warnings.clear();
      tiedSites.clear();
      refusal = null;
      aborted = false;
      used = false;
      walks = 0;
    }
  }

  private synchronized List<RecordedWarning> copyOfWarnings() {
    return List.copyOf(warnings);
  }
}
