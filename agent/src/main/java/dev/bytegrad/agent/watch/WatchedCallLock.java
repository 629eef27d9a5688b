package dev.bytegrad.agent.watch;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets a recorded call run while no other watched call does. What it writes to a shared total or
 * cache holds handles until it ends, which a call in another thread must not pick up.
 *
 * <p>Calls may be waiting for one another, so no wait is for ever.
 */
final class WatchedCallLock extends ReentrantReadWriteLock {
  private static final long serialVersionUID = 1;

  private static final int SLICE_MILLIS = 25;

  /**
   * After this many waits in a row with the recorded call blocked, it is taken to be waiting for
   * the caller.
   */
  private static final int STALLED_SLICES = 6;

  private static final int MOST_SLICES = 200;

  /**
   * Once this many calls have given up waiting, no call waits any more: it only slows the
   * application.
   */
  private static final int MOST_STALLS = 16;

  private final AtomicInteger stalls = new AtomicInteger();
  private final AtomicInteger recordings = new AtomicInteger();

  /** Returns the lock to release after the call, or null if the call goes ahead without a turn. */
  @Nullable Lock take(boolean recorded) {
    Lock lock = recorded ? writeLock() : readLock();
    if (stalls.get() >= MOST_STALLS || !await(lock)) {
      return null;
    }
    if (recorded) {
      recordings.incrementAndGet();
    }
    return lock;
  }

  private boolean await(Lock lock) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return awaitPatiently(lock);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitPatiently(Lock lock) throws InterruptedException {
    int seen = recordings.get();
    int slices = 0;
    int stalled = 0;
    while (!lock.tryLock(SLICE_MILLIS, TimeUnit.MILLISECONDS)) {
      int now = recordings.get();
      Thread owner = getOwner();
      boolean waits = owner != null && owner.getState() != Thread.State.RUNNABLE;
      slices = now == seen ? slices + 1 : 0;
      stalled = now == seen && waits ? stalled + 1 : 0;
      seen = now;
      if (stalled >= STALLED_SLICES || slices >= MOST_SLICES || stalls.get() >= MOST_STALLS) {
        stalls.addAndGet(slices >= MOST_SLICES ? MOST_STALLS : 1);
        return false;
      }
    }
    return true;
  }
}
