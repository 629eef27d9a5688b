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

  private record AdjointPass(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule)
      implements TapePass {
    @Override
    public void entries(TapePages entries, long from, long to) {
      sweep.run(entries, from, to, adjoints);
    }

    @Override
    public void block(TapeBlock block, int cut) {
      block.run(sweep, adjoints, schedule, cut);
    }
  }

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
  void run(TapeSweep sweep, List<Tape> all, Adjoints adjoints) {
    backward(new AdjointPass(sweep, adjoints, this), all);
  }

  /**
   * During {@link #run}, sweeps what any thread wrote between two cuts. Their own blocks are left
   * out.
   */
  void runBetween(TapeSweep sweep, int first, int last, Adjoints adjoints) {
    backwardBetween(new AdjointPass(sweep, adjoints, this), first, last);
  }

  /** Shows a closed recording to a pass, with every use of a value before the value. */
  synchronized void backward(TapePass pass, List<Tape> all) {
    findEnds(all);
    backwardBetween(pass, -1, size);
    for (Tape tape : all) {
      pass.entries(tape.entries, 0, tape.unswept);
    }
  }

  /** During {@link #backward}, the same for what lies between two cuts. */
  void backwardBetween(TapePass pass, int first, int last) {
    for (int i = last - 1; i >= Math.max(0, first); i--) {
      pass.entries(tapes[i].entries, starts[i], ends[i]);
      TapeBlock block = blocks[i];
      if (block != null && i > first) {
        pass.block(block, i);
      }
    }
  }

  /** Shows it in the opposite order. */
  synchronized void forward(TapePass pass, List<Tape> all) {
    findEnds(all);
    for (Tape tape : all) {
      pass.entries(tape.entries, 0, tape.unswept);
    }
    for (int i = 0; i < size; i++) {
      TapeBlock block = blocks[i];
      if (block != null) {
        pass.block(block, i);
      }
      pass.entries(tapes[i].entries, starts[i], ends[i]);
    }
  }

  private void findEnds(List<Tape> all) {
    for (Tape tape : all) {
      tape.unswept = tape.position();
    }
    ends = ends.length == size ? ends : new long[size];
    for (int i = size - 1; i >= 0; i--) {
      ends[i] = Math.max(starts[i], tapes[i].unswept);
      tapes[i].unswept = starts[i];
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
