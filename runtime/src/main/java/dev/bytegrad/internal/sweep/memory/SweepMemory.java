package dev.bytegrad.internal.sweep.memory;

import java.util.function.IntFunction;

/**
 * The memory of a sweep, or of a part of one. Code takes from it before it allocates whatever grows
 * with the problem. For one thread.
 */
public final class SweepMemory implements AutoCloseable {
  /** The most that a reference takes. */
  public static final int REFERENCE_BYTES = 8;

  /** About what an array or a small object takes beside its content. */
  public static final int HEADER_BYTES = 24;

  /** For less than this, it is not worth asking the JVM how full the heap is. */
  private static final long SMALL = 1 << 20;

  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final SweepAccount account;
  private long taken;

  SweepMemory(SweepAccount account) {
    this.account = account;
  }

  /** Memory for a step of the sweep, all of which is given back when it is closed. */
  public SweepMemory part() {
    return new SweepMemory(account);
  }

  /** What the whole sweep holds. */
  public long held() {
    return account.held();
  }

  /** What the sweep could take now. */
  public long room() {
    return account.room();
  }

  /** Takes bytes, or throws a {@link MemoryShortage}. */
  public void take(long bytes) {
    if (!tryTake(bytes)) {
      throw account.shortageOf(bytes);
    }
  }

  /** Takes the room of parallel arrays. */
  public void takeArrays(long length, int bytesEach) {
    requireCountable(length);
    take(length * bytesEach);
  }

  /** Throws a {@link MemoryShortage} for more items than an array can hold. */
  public void requireCountable(long items) {
    if (items > LONGEST_ARRAY) {
      throw new MemoryShortage(held(), MemoryShortage.Obstacle.ARRAY_LENGTH);
    }
  }

  /** Takes bytes, unless that would pass a limit. */
  public boolean tryTake(long bytes) {
    boolean fits = account.tryTake(bytes);
    taken += fits ? bytes : 0;
    return fits;
  }

  /** Whether to spend bytes that only save time: as many again must stay free. */
  public boolean canSpare(long bytes) {
    return bytes <= spare(bytes);
  }

  /**
   * Allocates a block of {@code wanted} items, or of as many as can be spared, and at least of one.
   *
   * @param allocator makes a block of so many items, and does nothing else
   */
  public <T> T allocateBlock(int wanted, long bytesEach, IntFunction<T> allocator) {
    int count = (int) Math.min(wanted, spare(wanted * bytesEach) / Math.max(bytesEach, 1));
    if (count > 1 && tryTake(count * bytesEach)) {
      try {
        return allocator.apply(count);
      } catch (OutOfMemoryError e) {
        // The heap's free room may lie in pieces.
        giveBack(count * bytesEach);
      }
    }
    take(bytesEach);
    return allocator.apply(1);
  }

  /** Counts what the sweep uses of the arrays that an earlier one left in the recording. */
  public void countKept(long bytes) {
    account.countKept(bytes);
  }

  /** Requires room in the heap for a result, which is the caller's and so outside the limit. */
  public void requireHeapFor(long resultBytes) {
    account.requireHeapFor(resultBytes);
  }

  /** Gives back bytes that were taken here. */
  public void giveBack(long bytes) {
    taken -= bytes;
    account.giveBack(bytes);
  }

  @Override
  public void close() {
    giveBack(taken);
  }

  /**
   * The JVM's figure counts garbage as used, so it can guide a choice but cannot justify a refusal.
   */
  private long spare(long wanted) {
    if (wanted < SMALL) {
      return room() / 2;
    }
    Runtime jvm = Runtime.getRuntime();
    return Math.min(room(), jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory()) / 2;
  }
}
