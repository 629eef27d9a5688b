package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory that one recording holds, within its own limit and one that all recordings and sweeps
 * share.
 */
public final class MemoryBudget {
  /**
   * The first bytes of a recording are not counted in the shared total, whose atomic update would
   * slow small gradients.
   */
  private static final long FREE = 1 << 14;

  private static final int MOST_DENIALS = 100_000;

  private static final AtomicLong SHARED = new AtomicLong();
  private static final long HALF_THE_HEAP = Runtime.getRuntime().maxMemory() / 2;

  private final long limit = limitOfEach();
  private final Findings findings;
  private final FailureFactory failure;
  private long held;
  private boolean exhausted;

  private final Thread opener = Thread.currentThread();
  private boolean stopsFunction = true;

  MemoryBudget(Findings findings, FailureFactory failure) {
    this.findings = findings;
    this.failure = failure;
  }

  /** The most that one recording or sweep may hold: the agent's option, or else its default. */
  public static long limitOfEach() {
    return Gate.installed() == 0 ? HALF_THE_HEAP : Gate.agent().memory();
  }

  /** What is left of the shared limit. */
  public static long sharedRoom() {
    return sharedLimit() - SHARED.get();
  }

  /** Adds to the shared total, unless that would pass its limit. */
  public static boolean takeShared(long bytes) {
    if (SHARED.addAndGet(bytes) > sharedLimit()) {
      giveBackShared(bytes);
      return false;
    }
    return true;
  }

  /** Undoes {@link #takeShared}. */
  public static void giveBackShared(long bytes) {
    SHARED.addAndGet(-bytes);
  }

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
    if (more > 0 && !takeShared(more)) {
      return false;
    }
    held += bytes;
    return true;
  }

  /** Takes more. Beyond a limit it does as {@link #overflow} does. */
  public boolean reserve(long bytes) {
    return (!exhausted && take(bytes)) || overflow(held + bytes > limit);
  }

  /** Refuses the derivative for want of memory. Throws, or answers false if it may not. */
  public boolean overflow(boolean overOwnLimit) {
    // The lock holds a second thread back until the first has written the reason.
    synchronized (findings) {
      if (!exhausted) {
        exhausted = true;
        findings.abort(Messages.memory(held, limit, overOwnLimit, SourcePlace.here()));
      }
    }
    if (stopsFunction && (Thread.currentThread().equals(opener) || isPersistent())) {
      throw failure.of(String.valueOf(findings.refusal()));
    }
    return false;
  }

  /**
   * Any other thread may be a bystander, so it is stopped only once it has shown that it is none.
   */
  private boolean isPersistent() {
    return ThreadRecordings.current().countDenial(findings.refusal()) > MOST_DENIALS;
  }

  /** Lets the function run on, unrecorded, if it passes the limit. */
  public void neverStopFunction() {
    stopsFunction = false;
  }

  /** Whether passing the limit stops the function. */
  public boolean stopsFunction() {
    return stopsFunction;
  }

  /** Whether a limit was reached. */
  public boolean isExhausted() {
    return exhausted;
  }

  void clearExhaustion() {
    exhausted = false;
  }

  /** Gives back all, once no thread records any more. */
  public void release() {
    if (held > FREE) {
      giveBackShared(shared(held));
    }
    held = 0;
  }

  private static long sharedLimit() {
    return Math.max(limitOfEach(), HALF_THE_HEAP);
  }

  private static long shared(long bytes) {
    return Math.max(0, bytes - FREE);
  }
}
