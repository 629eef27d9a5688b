package dev.bytegrad.internal.sweep.memory;

import dev.bytegrad.core.recorder.MemoryBudget;
import dev.bytegrad.internal.sweep.memory.MemoryShortage.Obstacle;

/** The total of one running sweep, held against its own limit, the shared one and the heap. */
final class SweepAccount {
  /**
   * The shared total is updated in whole steps, rounded down, so a small sweep never touches that
   * atomic counter.
   */
  private static final long STEP = 1 << 16;

  private final long limit;
  private final long heapRoom;

  /**
   * Bytes that an earlier sweep left in the recording. Threads share them, so the shared total does
   * not count them.
   */
  private long kept;

  private long taken;
  private long shared;

  SweepAccount(long limit, long heapRoom) {
    this.limit = limit;
    this.heapRoom = heapRoom;
  }

  long held() {
    return kept + taken;
  }

  long room() {
    return Math.min(ownRoom(), MemoryBudget.sharedRoom() + shared - taken);
  }

  void countKept(long bytes) {
    kept += bytes;
  }

  boolean tryTake(long bytes) {
    if (bytes > ownRoom()) {
      return false;
    }
    long more = wholeSteps(taken + bytes) - shared;
    if (more > 0) {
      if (!MemoryBudget.takeShared(more)) {
        return false;
      }
      shared += more;
    }
    taken += bytes;
    return true;
  }

  void giveBack(long bytes) {
    taken -= bytes;
    long surplus = shared - wholeSteps(taken);
    if (surplus > 0) {
      MemoryBudget.giveBackShared(surplus);
      shared -= surplus;
    }
  }

  /** Gives back what is left, also of parts that a failure kept from closing. */
  void close() {
    giveBack(taken);
  }

  void requireHeapFor(long bytes) {
    if (held() + bytes > heapRoom) {
      throw new MemoryShortage(held() + bytes, Obstacle.HEAP);
    }
  }

  MemoryShortage shortageOf(long bytes) {
    return new MemoryShortage(
        held() + bytes, held() + bytes > limit ? Obstacle.OWN_LIMIT : Obstacle.HEAP);
  }

  private long ownRoom() {
    return Math.min(limit, heapRoom) - held();
  }

  private static long wholeSteps(long bytes) {
    return bytes & -STEP;
  }
}
