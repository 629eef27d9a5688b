package dev.bytegrad.core;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Tells whether another thread may have read a recording's handles. It need not be a worker: any
 * thread may look at a field that the function writes.
 *
 * <p>Time is counted in openings of recordings. All of it is only a hint, so races are harmless.
 */
public final class Visits {
  /** A visitor is expected back for so many recordings, since it may be on its way to a handle. */
  private static final int REMEMBERED = 1024;

  private static long now = 2 * REMEMBERED;
  private static long lastVisit;
  private static long lastOpener;

  private Visits() {}

  /** Notes that the calling thread opens a recording, and returns the time. */
  public static long noteOpening() {
    lastOpener = currentThread();
    return ++now;
  }

  /** How many recordings have opened, from some start. */
  public static long now() {
    return now;
  }

  /** Notes that the calling thread runs code that can take a handle, and has no tape. */
  @ForceInline
  public static void notePassing() {
    if (lastVisit != now && lastOpener != currentThread()) {
      lastVisit = now;
    }
  }

  /** Notes that the calling thread has met a handle of a recording that it did not open. */
  public static void noteMeeting() {
    lastVisit = now;
  }

  /** Whether a recording that opened at this time may have had a visitor. */
  public static boolean concern(long opening) {
    return lastVisit > opening - REMEMBERED;
  }

  @ForceInline
  @SuppressWarnings("deprecation") // threadId() is not in JDK 17.
  private static long currentThread() {
    return Thread.currentThread().getId();
  }

  /** Whether another thread has run recording code since the last recording opened. */
  public static boolean areCurrent() {
    return lastVisit == now;
  }
}
