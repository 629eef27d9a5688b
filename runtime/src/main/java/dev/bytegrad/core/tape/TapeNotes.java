package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.CloseDecisions;
import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.audit.ResultReach;
import dev.bytegrad.core.audit.SingularOperations;
import dev.bytegrad.core.recorder.ValueProbe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all threads of a recording keep beside their links, for the audit. */
final class TapeNotes {
  private static final int MOST_FLAT = 1 << 14;

  private record PlacedProbe(int first, int count, ValueProbe probe) {}

  /** Whether the hooks have noted anything. One test then spares the smallest gradients many. */
  boolean isUsed;

  final CloseDecisions close = new CloseDecisions();
  final SingularOperations singular = new SingularOperations();

  /** Whether an operation was flat and is not listed, so that any partial of 0 may hide a move. */
  boolean missesFlat;

  private final Map<Integer, FlatOperation> flat = new HashMap<>();
  private final List<PlacedProbe> probes = new ArrayList<>(0);

  synchronized void addFlat(int place, FlatOperation operation) {
    isUsed = true;
    if (flat.size() < MOST_FLAT) {
      flat.put(place, operation);
    } else {
      missesFlat = true;
    }
  }

  /** The flat operation that made a value, if any. Ask once no thread records. */
  @Nullable FlatOperation flatAt(int place) {
    return flat.isEmpty() ? null : flat.get(place);
  }

  synchronized void addProbe(int first, int count, ValueProbe probe) {
    isUsed = true;
    probes.add(new PlacedProbe(first, count, probe));
  }

  /** Whether there is anything to audit before the sweep. */
  boolean haveSuspicion() {
    return isUsed && (close.any() || !probes.isEmpty() || !singular.isEmpty());
  }

  /** Tells each probe which of its values those are. */
  void tellProbes(ResultReach reach) {
    for (PlacedProbe placed : probes) {
      double[] marks = new double[placed.count];
      for (int i = 0; i < marks.length; i++) {
        marks[i] = reach.isUsed(placed.first + i) ? 1 : 0;
      }
      placed.probe.reached(marks);
    }
  }

  void clear() {
    missesFlat = false;
    if (isUsed) {
      isUsed = false;
      close.clear();
      singular.clear();
      flat.clear();
      probes.clear();
    }
  }
}
