package dev.bytegrad.core.recorder;

import dev.bytegrad.core.heap.WriteLog;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** One thread's part of a recording. Only that thread writes to it. */
public abstract class Segment {
  /** No active value has decided anything. */
  static final int UNDECIDED = -1;

  private static final long CHARGE_STEP = 1 << 16;

  public final @Nullable Thread thread;
  public final WriteLog log = new WriteLog();

  /** The site where an active value was last compared, rounded or hashed. */
  protected int decided = UNDECIDED;

  private long logCharged;

  /** A segment for this thread, or for none. */
  protected Segment(@Nullable Thread thread) {
    this.thread = thread;
  }

  /** The recording that this is a part of. */
  protected abstract Recorder recorder();

  /** Notes that an array has received a handle. */
  public final void wroteArray(double[] array) {
    if (!log.isLast(array)) {
      log.addArray(array);
      chargeLog(array);
    }
  }

  /** Notes that an object's field, or a class's static field, has received a handle. */
  @ForceInline
  public final void wroteField(Object holder) {
    if (!log.isLast(holder)) {
      log.add(holder);
      chargeLog(holder);
    }
  }

  /**
   * Called when the log has been emptied early. A subclass must drop what it has cached of the log.
   */
  protected void logEmptied() {}

  /** Makes the segment ready for another recording. */
  protected void reset() {
    decided = UNDECIDED;
    logCharged = 0;
  }

  /**
   * Counts the write log against the memory limit, since it keeps its objects from being collected.
   */
  @ForceInline
  private void chargeLog(Object latest) {
    long owed = log.bytes() - logCharged;
    if (owed > CHARGE_STEP) {
      logCharged += owed;
      if (!recorder().budget.reserve(owed)) {
        restoreEarly(latest);
      }
    }
  }

  /**
   * Restores the logged objects now, for a function that runs on past the memory limit. That is
   * skipped while other threads take part, since it could undo their stores.
   */
  private void restoreEarly(Object latest) {
    if (!recorder().workers.exist()) {
      log.drain(recorder().restorer);
      logCharged = 0;
      logEmptied();
      log.add(latest);
    }
  }
}
