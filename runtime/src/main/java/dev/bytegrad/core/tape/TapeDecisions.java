package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.Closeness;
import dev.bytegrad.core.audit.DecisionLog;
import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.audit.StepReading;
import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.recorder.LiveRecorders;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Notes one thread's decisions for the audit. Fused code passes those that are far from close. */
final class TapeDecisions extends DecisionLog {
  /** The JDK's first comparisons go to the hooks, which can find the user's line. */
  private static final int LOCATED_IN_THE_JDK = 16;

  private static final int FLAT_AT_FIRST = 256;
  private static final int FLAT_FOR_EACH_PAGE = 32;

  private final Tape tape;
  private final TapeNotes notes;
  private int toLocateInJdk;
  private int flatAllowed;
  private boolean isHidden;

  TapeDecisions(Tape tape, TapeNotes notes) {
    this.tape = tape;
    this.notes = notes;
  }

  /** See {@link Tape#passes}. An operand is active, and none is foreign. */
  @ForceInline
  boolean pass(double a, int i, double b, int j, int site) {
    if (Closeness.mayBeClose(a, b)) {
      return i == j;
    }
    if (SiteRoles.isIgnored(site) || isFull(site) || isHidden) {
      return true;
    }
    boolean needsHooks =
        (j == 0 ? Closeness.mayBeLoose(a, b) : i == 0 && Closeness.mayBeLoose(b, a))
            || (Sites.isCaller(site) && toLocateInJdk > 0);
    return !needsHooks && tryKeep(i, j, site, slotOf(site));
  }

  /** See {@link Tape#divertsIfZero}. */
  @ForceInline
  boolean divertsFlat() {
    if (flatAllowed > 0) {
      flatAllowed--;
      return true;
    }
    notes.missesFlat = true;
    return false;
  }

  /** Follows a change of the thread's scope. */
  void followScope() {
    DecisionScope scope = tape.scope();
    isHidden = scope != null && scope.hides();
  }

  void allowMoreFlat() {
    flatAllowed += FLAT_FOR_EACH_PAGE;
  }

  void start(int firstIndex) {
    forget();
    origin = firstIndex;
    flatAllowed = FLAT_AT_FIRST;
    toLocateInJdk = LOCATED_IN_THE_JDK;
    followScope();
  }

  /** Notes a comparison of two doubles as the program sees them. */
  void noteComparison(double a, double b, int outcomes, int site) {
    note(
        new StepReading(
            StepKind.COMPARISON,
            LiveRecorders.real(a),
            placeOf(a),
            LiveRecorders.real(b),
            placeOf(b),
            outcomes,
            locatedIfInJdk(site)));
  }

  /** The same for any other reading of one double. */
  void noteStep(StepKind kind, double a, int site) {
    note(StepReading.ofOne(kind, LiveRecorders.real(a), placeOf(a), locatedIfInJdk(site)));
  }

  /** A running sum keeps its index, so a link from it fixes what it has been up to now. */
  @Override
  protected int snapshot(int place) {
    if (!tape.room(1)) {
      return -1;
    }
    int copy = tape.begin();
    tape.link(copy, origin + place, 1);
    return copy - origin;
  }

  @Override
  protected int locate(int site, boolean likelyToWarn) {
    return tape.recorder().callerLines.locate(site, likelyToWarn);
  }

  @Override
  protected @Nullable DecisionScope scope() {
    return tape.scope();
  }

  @Override
  protected boolean reserve(long bytes) {
    return tape.recorder().budget.reserve(bytes);
  }

  private void note(StepReading reading) {
    if (isHidden || tape.isShutOut()) {
      return;
    }
    try {
      notes.isUsed = true;
      notes.close.note(reading, this);
    } catch (OutOfMemoryError e) {
      tape.recorder().budget.overflow(false);
    }
  }

  private int locatedIfInJdk(int site) {
    if (!Sites.isCaller(site) || toLocateInJdk == 0 || isHidden) {
      return site;
    }
    int located = locate(site, false);
    toLocateInJdk = located == site ? 0 : toLocateInJdk - 1;
    return located;
  }

  private int placeOf(double value) {
    int index = tape.index(value);
    return index > 0 ? index - origin : -1;
  }
}
