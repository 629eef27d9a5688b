package dev.bytegrad.core.tape;

import dev.bytegrad.core.recorder.Segment;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to sweep the tapes of several threads.
 *
 * <p>A tape is cut where it first reads a value of another thread. That value was complete before
 * the cut, so sweeping the pieces in the reverse order of their cuts reaches every use of a value
 * before the value itself. It is also cut where an {@link ExternalComputation} computation belongs.
 */
final class SweepSchedule {
  static final int CUT_BYTES = 32;

  private record Cut(Tape tape, long position, @Nullable ExternalComputation external) {}

  private List<Cut> cuts = new ArrayList<>();

  synchronized void cut(Tape tape, @Nullable ExternalComputation external) {
    cuts.add(new Cut(tape, tape.position(), external));
  }

  boolean isEmpty() {
    return cuts.isEmpty();
  }

  synchronized void run(
      TapeSweep sweep, Tape main, List<Segment> workers, double[] adjoints, int firstIndex) {
    IdentityHashMap<Tape, Long> unswept = new IdentityHashMap<>();
    unswept.put(main, main.position());
    for (Segment worker : workers) {
      unswept.put((Tape) worker, ((Tape) worker).position());
    }
    for (int i = cuts.size() - 1; i >= 0; i--) {
      Cut cut = cuts.get(i);
      Long end = unswept.put(cut.tape(), cut.position());
      if (end != null) {
        sweep.run(cut.tape().entries, cut.position(), end, adjoints, firstIndex);
      }
      if (cut.external() != null) {
        cut.external().run(sweep, adjoints);
      }
    }
    for (Map.Entry<Tape, Long> rest : unswept.entrySet()) {
      sweep.run(rest.getKey().entries, 0, rest.getValue(), adjoints, firstIndex);
    }
  }

  void clear() {
    if (!cuts.isEmpty()) {
      cuts = new ArrayList<>();
    }
  }
}
