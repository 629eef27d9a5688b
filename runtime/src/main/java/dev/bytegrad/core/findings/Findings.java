package dev.bytegrad.core.findings;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a recording has to tell its user: warnings, and the first reason to refuse. */
public final class Findings {
  private final Map<String, RecordedWarning> warnings = new LinkedHashMap<>();

  private @Nullable String refusal;
  private boolean aborted;
  private boolean used;
  private boolean muted;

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
    if (!muted) {
      noteRefusal(message);
    }
  }

  /** Refuses the derivative for a reason that also explains whatever the function then throws. */
  public synchronized void abort(String message) {
    noteRefusal(message);
    aborted = true;
  }

  /** Adds a warning that names no input. */
  public void warn(SourcePlace place, Concern concern) {
    warn(new RecordedWarning(place, concern));
  }

  /** Adds a warning, unless the user ignores it. One that is there already gets its inputs too. */
  public synchronized void warn(RecordedWarning warning) {
    if (muted || WarningPolicy.drops(warning.place())) {
      return;
    }
    used = true;
    RecordedWarning known = warnings.putIfAbsent(warning.key(), warning);
    if (known != null && !warning.inputs().isEmpty()) {
      BitSet inputs = (BitSet) known.inputs().clone();
      inputs.or(warning.inputs());
      warnings.put(warning.key(), new RecordedWarning(known.place(), known.concern(), inputs));
    }
  }

  /** While it is muted, what rules say of a sweep is dropped: that sweep is not the result's. */
  public synchronized void setMuted(boolean muted) {
    this.muted = muted;
  }

  /** Forgets everything, for the next recording. */
  public void reset() {
    if (used) {
      warnings.clear();
      refusal = null;
      aborted = false;
      used = false;
    }
  }

  private void noteRefusal(String message) {
    used = true;
    refusal = refusal == null ? message : refusal;
  }

  private synchronized List<RecordedWarning> copyOfWarnings() {
    return List.copyOf(warnings.values());
  }
}
