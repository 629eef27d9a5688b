package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import java.util.concurrent.atomic.AtomicLong;

/** The memory that one recording holds, within its own limit and one that all of them share. */
public final class MemoryBudget {
  /** A recording this small leaves the shared counter alone: small gradients must stay cheap. */
  private static final long FREE = 1 << 14;

  private static final AtomicLong SHARED = new AtomicLong();
  private static final long HALF_THE_HEAP = Runtime.getRuntime().maxMemory() / 2;

  private final long limit = Gate.agent().memory();
  private long held;

  /** The most that one recording may hold. */
  public long limit() {
    return limit;
  }

  /** What this recording holds. */
  public long held() {
    return held;
  }

  /** Starts a recording that already has memory, kept from an earlier one. */
  public boolean resume(long bytes) {
    if (bytes <= FREE) {
      held = bytes;
      return true;
    }
    return take(bytes);
  }

  /** Takes more, unless that would pass a limit. */
  public synchronized boolean take(long bytes) {
    if (held + bytes > limit) {
      return false;
    }
    long more = shared(held + bytes) - shared(held);
    if (more > 0 && SHARED.addAndGet(more) > Math.max(limit, HALF_THE_HEAP)) {
      SHARED.addAndGet(-more);
      return false;
    }
    held += bytes;
    return true;
  }

  /** Gives back all, once no thread records any more. */
  public void release() {
    if (held > FREE) {
      SHARED.addAndGet(-shared(held));
    }
    held = 0;
  }

  private static long shared(long bytes) {
    return Math.max(0, bytes - FREE);
  }
}
