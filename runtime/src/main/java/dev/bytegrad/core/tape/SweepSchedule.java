package dev.bytegrad.core.tape;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to sweep the tapes of several threads, and the blocks on them.
 *
 * <p>A tape is cut where it first reads a value of another thread. That value was complete before
 * the cut, so sweeping the pieces in the reverse order of their cuts reaches every use of a value
 * before the value itself. It is also cut at each {@link TapeBlock}.
 *
 * <p>A cut begins a piece, which ends at the next cut of its tape. There may be millions, so they
 * lie in parallel arrays.
 */
final class SweepSchedule {
  /** With the room that the arrays keep to spare. */
  static final int CUT_BYTES = 48;

  private static final int FIRST_LENGTH = 16;

  private Tape[] tapes = {};
  private long[] starts = {};
  private long[] ends = {};
  private @Nullable TapeBlock[] blocks = {};
  private int size;

  /** Returns the number of the cut. */
  synchronized int cut(Tape tape, @Nullable TapeBlock block) {
    if (size == starts.length) {
      int length = Math.max(FIRST_LENGTH, 2 * size);
      tapes = Arrays.copyOf(tapes, length);
      blocks = Arrays.copyOf(blocks, length);
      starts = Arrays.copyOf(starts, length);
    }
    tapes[size] = tape;
    starts[size] = tape.position();
    blocks[size] = block;
    return size++;
  }

  /** Puts a block at an earlier cut of this tape. A worker may come too late for that. */
  @SuppressWarnings("ReferenceEquality")
  synchronized void place(TapeBlock block, Tape tape, int cut) {
    if (cut < size && tapes[cut] == tape) {
      blocks[cut] = block;
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Sweeps all tapes of a closed recording. */
  synchronized void run(TapeSweep sweep, List<Tape> all, Adjoints adjoints) {
    for (Tape tape : all) {
      tape.unswept = tape.position();
    }
    ends = new long[size];
    for (int i = size - 1; i >= 0; i--) {
      ends[i] = Math.max(starts[i], tapes[i].unswept);
      tapes[i].unswept = starts[i];
    }
    runBetween(sweep, -1, size, adjoints);
    for (Tape tape : all) {
      sweep.run(tape.entries, 0, tape.unswept, adjoints);
    }
  }

  /**
   * During {@link #run}, sweeps what any thread wrote between two cuts. Their own blocks are left
   * out.
   */
  void runBetween(TapeSweep sweep, int first, int last, Adjoints adjoints) {
    for (int i = last - 1; i >= Math.max(0, first); i--) {
      sweep.run(tapes[i].entries, starts[i], ends[i], adjoints);
      TapeBlock block = blocks[i];
      if (block != null && i > first) {
        block.run(sweep, adjoints, this, i);
      }
    }
  }

  void clear() {
    if (size > 0) {
      forgetAll();
    }
  }

  private synchronized void forgetAll() {
    size = 0;
    tapes = new Tape[0];
    blocks = new TapeBlock[0];
    starts = new long[0];
    ends = starts;
  }
}
