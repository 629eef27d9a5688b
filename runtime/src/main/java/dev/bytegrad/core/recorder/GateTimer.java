package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.JitSwitch;
import dev.bytegrad.core.Visits;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.misc.InnocuousThread;
import org.jspecify.annotations.Nullable;

/**
 * The thread that tidies up after recordings, and then ends. It shuts a gate that is {@linkplain
 * Gate#AJAR ajar}, and turns the {@link JitSwitch} off once nothing has been recorded for a while.
 */
final class GateTimer implements Runnable {
  /** Time is counted in slices, so that a long pause of the whole JVM counts as only one. */
  private static final long SLICE_NANOS = 10_000_000;

  private static final int AJAR_SLICES = 10;
  private static final int QUIET_SLICES = 200;

  /** So many times the switch goes off at once, if other threads' code has been drawn in. */
  private static final int PROMPT_TURNS = 16;

  /** Null while the switch is off, or is about to go off. */
  private static volatile @Nullable GateTimer running;

  private static int turns;

  private final Thread thread = InnocuousThread.newSystemThread("bytegrad gate", this);
  private volatile int ajarSlices;
  private boolean hadVisitors;
  private long lastOpening;
  private long quietSlices;

  private GateTimer() {}

  /**
   * Follows the opening of the gate, which is a fence: the timer sees that, or this sees it end.
   */
  static void noteOpening() {
    if (running == null) {
      switchOn();
    }
  }

  /** Keeps the gate ajar for a tenth of a second from now. The caller's recording is closing. */
  static void leaveAjar() {
    GateTimer timer = running;
    if (timer != null && timer.ajarSlices != AJAR_SLICES) {
      timer.extendAjar();
    }
  }

  private static synchronized void switchOn() {
    JitSwitch.set(true);
    if (running == null) {
      try {
        GateTimer timer = new GateTimer();
        timer.thread.setDaemon(true);
        timer.thread.start();
        running = timer;
      } catch (OutOfMemoryError e) {
        // The switch stays on, and the next recording tries again.
      }
    }
  }

  private synchronized void extendAjar() {
    hadVisitors = true;
    if (ajarSlices == 0) {
      Gate.setAjar(true);
      LockSupport.unpark(thread);
    }
    ajarSlices = AJAR_SLICES;
  }

  @Override
  public void run() {
    long slices;
    do {
      slices = nextWait();
      Thread.interrupted(); // Else it would not wait.
      LockSupport.parkNanos(slices * SLICE_NANOS);
    } while (!isQuietAfter(slices) || !switchOff());
  }

  private synchronized long nextWait() {
    return ajarSlices > 0 ? 1 : Math.max(1, patience() / 4);
  }

  private synchronized boolean isQuietAfter(long slices) {
    boolean quiet = Gate.recordings == 0 && lastOpening == Visits.now();
    lastOpening = Visits.now();
    quietSlices = quiet ? quietSlices + slices : 0;
    int left = ajarSlices;
    if (left > 0) {
      ajarSlices = left - 1;
      Gate.setAjar(left > 1);
    }
    return quietSlices >= patience();
  }

  /**
   * The quiet slices that the switch waits for. They double with each turn, since each costs
   * compilations, and HotSpot gives up on a method that it has compiled some hundreds of times.
   */
  private long patience() {
    return hadVisitors && turns < PROMPT_TURNS ? 1 : (long) QUIET_SLICES << Math.min(turns, 24);
  }

  private boolean switchOff() {
    synchronized (GateTimer.class) {
      running = null;
      VarHandle.fullFence();
      if (Gate.recordings != 0) {
        running = this;
        return false;
      }
      JitSwitch.set(false);
      turns++;
      return true;
    }
  }
}
