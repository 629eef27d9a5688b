package dev.bytegrad.core.tape;

import dev.bytegrad.core.recorder.Segment;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to sweep the tapes of several threads, and the blocks on them.
 *
 * <p>A tape is cut where it first reads a value of another thread. That value was complete before
 * the cut, so sweeping the pieces in the reverse order of their cuts reaches every use of a value
 * before the value itself. It is also cut at each {@link TapeBlock}.
 */
final class SweepSchedule {
  static final int CUT_BYTES = 48;

  /** The start of a piece, which ends at the next cut of its tape. */
  private static final class Cut {
    final Tape tape;
    final long start;
    final @Nullable TapeBlock block;
    long end;

    Cut(Tape tape, @Nullable TapeBlock block) {
      this.tape = tape;
      this.block = block;
      start = tape.position();
    }
  }

  private List<Cut> cuts = new ArrayList<>();

  /** Returns the number of the cut. */
  synchronized int cut(Tape tape, @Nullable TapeBlock block) {
    cuts.add(new Cut(tape, block));
    return cuts.size() - 1;
  }

  boolean isEmpty() {
    return cuts.isEmpty();
  }

  /** Sweeps all tapes of a closed recording. */
  synchronized void run(TapeSweep sweep, Tape main, List<Segment> workers, Adjoints adjoints) {
    IdentityHashMap<Tape, Long> ends = new IdentityHashMap<>();
    ends.put(main, main.position());
    for (Segment worker : workers) {
      ends.put((Tape) worker, ((Tape) worker).position());
    }
    for (int i = cuts.size() - 1; i >= 0; i--) {
      Cut cut = cuts.get(i);
      cut.end = Objects.requireNonNullElse(ends.put(cut.tape, cut.start), cut.start);
    }
    runBetween(sweep, -1, cuts.size(), adjoints);
    for (Map.Entry<Tape, Long> rest : ends.entrySet()) {
      sweep.run(rest.getKey().entries, 0, rest.getValue(), adjoints);
    }
  }

  /**
   * During {@link #run}, sweeps what any thread wrote between two cuts. Their own blocks are left
   * out.
   */
  void runBetween(TapeSweep sweep, int first, int last, Adjoints adjoints) {
    for (int i = last - 1; i >= Math.max(0, first); i--) {
      Cut cut = cuts.get(i);
      sweep.run(cut.tape.entries, cut.start, cut.end, adjoints);
      if (cut.block != null && i > first) {
        cut.block.run(sweep, adjoints, this, i);
      }
    }
  }

  void clear() {
    if (!cuts.isEmpty()) {
      cuts = new ArrayList<>();
    }
  }
}
