package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;

/**
 * The warning for a result that depends on the inputs through decisions alone. It names the last
 * place where an active value was compared, rounded or hashed.
 */
public final class NoInputWarning {
  /**
   * A decision inside the JDK needs a stack walk to find the user's line. A recorder that is reused
   * stops walking once so many walks have led to no warning.
   */
  private static final int MOST_WALKS = 64;

  private final Recorder recorder;
  private int walks;

  NoInputWarning(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Notes that an active value was read in a way that has no derivative. */
  public void noteDecision(int site) {
    Segment segment = recorder.segment();
    if (site != Sites.CALLER) {
      segment.decided = site;
    } else if (segment.decided == Segment.UNDECIDED) {
      walks = Math.min(walks, MOST_WALKS) + 1;
      segment.decided = walks > MOST_WALKS ? site : Sites.number(SourcePlace.here().location());
    }
  }

  /** For a result that depends on no input: warns if any thread has noted a decision. */
  public void giveIfDecided() {
    int site = recorder.main().decided;
    for (Segment worker : recorder.workers.segments()) {
      site = site == Segment.UNDECIDED ? worker.decided : site;
    }
    if (site != Segment.UNDECIDED) {
      SourcePlace caller = SourcePlace.here();
      String location = site == Sites.CALLER ? caller.location() : Sites.name(site);
      recorder.findings.warn(location, Messages.noInput(location, caller));
      walks = 0;
    }
  }
}
