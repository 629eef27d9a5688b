package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.heap.WriteLog;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a recording. Only that thread writes to it.
 *
 * <p>A worker may be a bystander that runs on while the recording closes. So it holds this object's
 * lock for whatever the closing thread must not see half done.
 */
public abstract class Segment {
  private static final long CHARGE_STEP = 1 << 16;

  /**
   * A worker takes the lock after each of its first stores. It is a fence, which heavy work cannot
   * afford.
   */
  private static final int FENCED_STORES = 1024;

  public final @Nullable Thread thread;
  public final WriteLog log = new WriteLog();

  /** Stands for this segment in its chunks. */
  public final Object token = new Object();

  /** The worker that joined before this one. */
  @Nullable Segment previousWorker;

  /** The pauses that the thread was in when it opened the recording. Those do not concern it. */
  int earlierPauses;

  /** The same for its scope. */
  @Nullable DecisionScope openingScope;

  private final @Nullable ThreadRecordings recordings;
  private volatile boolean shutOut;
  private @Nullable Object lastShared;
  private int sharedStores;
  private long logCharged;

  /** A segment for this thread, or for none. */
  protected Segment(@Nullable Thread thread) {
    this.thread = thread;
    recordings = thread == null ? null : ThreadRecordings.current();
  }

  /** The recording that this is a part of. */
  protected abstract Recorder recorder();

  /** Notes that an array has received a handle. */
  public final void wroteArray(double[] array) {
    if (!log.isLast(array)) {
      try {
        log.addArray(array);
      } catch (OutOfMemoryError e) {
        log.stopGrowing(e);
        recorder().restoreUnlogged(array);
      }
      chargeLog(array);
    }
  }

  /** Notes that an object's field, or a class's static field, has received a handle. */
  @ForceInline
  public final void wroteField(Object holder) {
    if (!log.isLast(holder)) {
      try {
        log.add(holder);
      } catch (OutOfMemoryError e) {
        log.stopGrowing(e);
        recorder().restoreUnlogged(holder);
      }
      chargeLog(holder);
    }
  }

  /** Whether this is a worker's segment, and its recording has closed. */
  public final boolean isShutOut() {
    return shutOut;
  }

  /** Notes a worker's store, and answers false if it has come too late to be restored. */
  @SuppressWarnings("ReferenceEquality")
  public final boolean wroteAsWorker(Object holder) {
    if (holder != lastShared || sharedStores < FENCED_STORES) {
      logShared(holder);
    }
    return !shutOut;
  }

  private synchronized void logShared(Object holder) {
    sharedStores = Math.min(sharedStores + 1, FENCED_STORES);
    if (shutOut) {
      return;
    }
    if (holder instanceof double[] array) {
      wroteArray(array);
    } else {
      wroteField(holder);
    }
    // The holder may not have been logged, if the memory is used up.
    lastShared = recorder().budget.isExhausted() ? null : holder;
  }

  /** Ends a worker's part. Any thread may call it. */
  protected synchronized void shutOut() {
    shutOut = true;
  }

  /** Whether the thread is in one of its {@link Pauses}. */
  protected final boolean isPaused() {
    return recordings != null && recordings.pauses > earlierPauses;
  }

  /** The scope of the thread's decisions, unless the whole recording lies in it. */
  @SuppressWarnings("ReferenceEquality")
  public final @Nullable DecisionScope scope() {
    return recordings == null || recordings.scope == openingScope ? null : recordings.scope;
  }

  @SuppressWarnings("ReferenceEquality")
  final void noteOpeningScope() {
    // Storing a reference costs a fence under G1, which shows in the smallest gradients.
    if (recordings != null && openingScope != recordings.scope) {
      openingScope = recordings.scope;
    }
  }

  /** As {@link #isPaused}, for an operation that then goes unrecorded. */
  final boolean skipsOperation() {
    boolean skips = isPaused();
    if (skips && recordings != null) {
      recordings.unnoted++;
    }
    return skips;
  }

  /** Called when that, or the {@link #scope}, may have changed. */
  protected void stateChanged() {}

  /**
   * Called when the log has been emptied early. A subclass must drop what it has cached of the log.
   */
  protected void logEmptied() {}

  /** Makes the segment ready for another recording. */
  protected void reset() {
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
