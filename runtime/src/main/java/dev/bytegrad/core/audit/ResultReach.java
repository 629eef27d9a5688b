package dev.bytegrad.core.audit;

import org.jspecify.annotations.Nullable;

/** Which values the results are computed from. The sweep waits for the first question. */
public final class ResultReach {
  private static final int LIVE_LINKS = 2;

  private final AuditedRecording recording;
  private int @Nullable [] marks;

  public ResultReach(AuditedRecording recording) {
    this.recording = recording;
  }

  /** Whether any links lead from a value to a result. */
  public boolean isUsed(int place) {
    return (marks()[place] & AuditedRecording.ANY_LINK) != 0;
  }

  /** The same without the losing side of a {@code min}, and products with a constant 0. */
  public boolean matters(int place) {
    return (marks()[place] & LIVE_LINKS) != 0;
  }

  private int[] marks() {
    int[] found = marks;
    if (found == null) {
      found = recording.marksOfResults(AuditedRecording.ANY_LINK | LIVE_LINKS);
      recording.spread(found);
      marks = found;
    }
    return found;
  }
}
