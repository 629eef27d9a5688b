package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.misc.InnocuousThread;

/**
 * Keeps the gate {@linkplain Gate#AJAR ajar} for a tenth of a second after it was last asked to.
 */
final class AjarTimer implements Runnable {
  /** The wait is in slices, so that a long pause of the whole JVM counts as only one. */
  private static final int SLICES = 10;

  private static final long SLICE_NANOS = 10_000_000;

  /** How many slices are left. A thread is running as long as this is not 0. */
  private static final AtomicInteger LEFT = new AtomicInteger();

  private AjarTimer() {}

  static void restart() {
    if (LEFT.get() != SLICES) {
      extendOrStart();
    }
  }

  private static synchronized void extendOrStart() {
    if (LEFT.get() == 0) {
      Thread timer = InnocuousThread.newSystemThread("bytegrad gate", new AjarTimer());
      timer.setDaemon(true);
      timer.start();
      Gate.setAjar(true);
    }
    LEFT.set(SLICES);
  }

  private static synchronized boolean countDown() {
    boolean more = LEFT.decrementAndGet() > 0;
    if (!more) {
      Gate.setAjar(false);
    }
    return more;
  }

  @Override
  public void run() {
    do {
      LockSupport.parkNanos(SLICE_NANOS);
    } while (countDown());
  }
}
