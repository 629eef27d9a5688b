package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The operations that had no finite derivative. They matter only if an input moves them, and the
 * result moves with them.
 */
public final class SingularOperations {
  private record SingularLine(int site, Op op, BitSet places) {}

  private final List<SingularLine> lines = new ArrayList<>();

  /** Adds the result of one. */
  public synchronized void add(int place, int site, Op op) {
    for (SingularLine line : lines) {
      if (line.site == site && line.op == op) {
        line.places.set(place);
        return;
      }
    }
    lines.add(new SingularLine(site, op, new BitSet()));
    add(place, site, op);
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Warns of those that matter. */
  public synchronized void report(
      AuditedRecording recording, ResultReach reach, Findings findings) {
    TouchedInputs touched = new TouchedInputs(recording);
    for (SingularLine line : lines) {
      Concern concern = Concerns.singular(line.op);
      BitSet places = line.places;
      for (int place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
        if (place < recording.size() && reach.matters(place)) {
          touched.add(line.site, concern, place);
        }
      }
    }
    touched.report(findings, false);
  }

  public void clear() {
    if (!lines.isEmpty()) {
      lines.clear();
    }
  }
}
