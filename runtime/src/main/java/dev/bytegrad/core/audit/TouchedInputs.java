package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.SourcePlace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects warnings about values, and finds the inputs that those are computed from. */
public final class TouchedInputs {
  /** A mark has a bit for each of so many warnings, beside {@link AuditedRecording#ANY_LINK}. */
  private static final int IN_ONE_SWEEP = Integer.SIZE - 1;

  private record PendingWarning(int site, Concern concern, BitSet places) {}

  private final AuditedRecording recording;
  private final List<PendingWarning> pending = new ArrayList<>();

  public TouchedInputs(AuditedRecording recording) {
    this.recording = recording;
  }

  /** Adds a value to the warning of a line. */
  public void add(int site, Concern concern, int place) {
    BitSet places = placesOf(SiteRoles.without(site), concern);
    if (place >= 0) {
      places.set(place);
    }
  }

  /**
   * Gives the warnings.
   *
   * @param evenIfUntouched whether to give one whose values no input moves, by its links
   */
  public void report(Findings findings, boolean evenIfUntouched) {
    for (int first = 0; first < pending.size(); first += IN_ONE_SWEEP) {
      List<PendingWarning> part =
          pending.subList(first, Math.min(first + IN_ONE_SWEEP, pending.size()));
      int[] marks = spread(part);
      for (int k = 0; k < part.size(); k++) {
        BitSet inputs = inputsWith(marks, 2 << k);
        if (evenIfUntouched || !inputs.isEmpty()) {
          SourcePlace place = SourcePlace.ofWarning(part.get(k).site);
          findings.warn(new RecordedWarning(place, part.get(k).concern, inputs));
        }
      }
    }
  }

  void add(StepReading reading, Concern concern) {
    add(reading.site(), concern, reading.left());
    add(reading.site(), concern, reading.right());
  }

  /** A line has one warning of a kind, in the words of its first. */
  private BitSet placesOf(int site, Concern concern) {
    for (int k = pending.size() - 1; k >= 0; k--) {
      PendingWarning known = pending.get(k);
      if (known.site == site && known.concern.kind() == concern.kind()) {
        return known.places;
      }
    }
    BitSet places = new BitSet();
    pending.add(new PendingWarning(site, concern, places));
    return places;
  }

  private int[] spread(List<PendingWarning> part) {
    int[] marks = recording.marksOfResults(0);
    for (int k = 0; k < part.size(); k++) {
      BitSet places = part.get(k).places;
      for (int place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
        marks[place] |= 2 << k;
      }
    }
    recording.spread(marks);
    return marks;
  }

  private BitSet inputsWith(int[] marks, int bit) {
    BitSet inputs = new BitSet();
    for (int input = 0; input < recording.inputs(); input++) {
      if ((marks[recording.firstInput() + input] & bit) != 0) {
        inputs.set(input);
      }
    }
    return inputs;
  }
}
