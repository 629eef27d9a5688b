package dev.bytegrad.core.recorder;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Lets a thread compute with handles as if they were their real values. Its recordings note nothing
 * meanwhile. One that it opens during the pause records as usual.
 *
 * <p>Pauses nest, and a <em>level</em> is how many a thread is in.
 */
public final class Pauses {
  /** Whether any thread ever paused. A thread sees at least its own write. */
  private static boolean any;

  private Pauses() {}

  /** Begins a pause, and returns the level before it. */
  public static int begin() {
    if (!any) {
      any = true;
    }
    return moveTo(ThreadRecordings.current().pauses + 1);
  }

  /** Ends or resumes pauses, and returns the level before. */
  public static int moveTo(int level) {
    ThreadRecordings thread = ThreadRecordings.current();
    int before = thread.pauses;
    thread.pauses = level;
    if (level < before) {
      thread.loans.callIn();
    }
    thread.noteStateChanged();
    return before;
  }

  /** Whether all recordings are paused for the calling thread. */
  public static boolean isPaused() {
    if (!any) {
      return false;
    }
    ThreadRecordings thread = ThreadRecordings.current();
    return thread.innermost == null ? thread.pauses > 0 : thread.innermost.isPaused();
  }

  /**
   * A number that changes whenever the thread computes with a handle, or decides by one, during a
   * pause.
   */
  public static int handlesMet() {
    return ThreadRecordings.current().unnoted;
  }

  /**
   * Has the handles in an object put back when the pause ends. The caller is about to replace them.
   */
  public static void lend(Object holder, Recorder owner, String refusal) {
    ThreadRecordings.current().loans.add(holder, owner, refusal);
  }

  @ForceInline
  static boolean anyBegan() {
    return any;
  }
}
