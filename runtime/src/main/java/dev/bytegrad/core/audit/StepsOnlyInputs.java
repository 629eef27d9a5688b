package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.SourcePlace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Warns of the inputs that a comparison or a rounding has read, and the result has not. */
public final class StepsOnlyInputs {
  private static final int LOST_A_CONTEST = 2;
  private static final int FIRST_SITE_BIT = 4;

  /** The sites beyond these share the last bit of a mark. */
  private static final int MOST_SITES = Integer.SIZE - 2;

  private final AuditedRecording recording;
  private final DecisionMarks marks;
  private final IntPredicate isUsed;
  private final boolean noneIsUsed;
  private final List<Integer> sites = new ArrayList<>();

  private StepsOnlyInputs(AuditedRecording recording, DecisionMarks marks, IntPredicate isUsed) {
    this.recording = recording;
    this.marks = marks;
    this.isUsed = isUsed;
    noneIsUsed = countUsedInputs() == 0;
  }

  /** Whether any value may have a mark. */
  public static boolean areWorthSeeking(DecisionNotes notes) {
    return notes.marks.mayHaveAny();
  }

  /**
   * Whether there may be such an input, by a test that is cheaper than {@link ResultReach}.
   *
   * @param isSurelyUsed holds for some of the values that the results are computed from
   */
  public static boolean mayExist(
      AuditedRecording recording, DecisionNotes notes, IntPredicate isSurelyUsed) {
    return !new StepsOnlyInputs(recording, notes.marks, isSurelyUsed).find().isEmpty();
  }

  /** Warns at each line through which they act. */
  public static void report(
      AuditedRecording recording, DecisionNotes notes, ResultReach reach, Findings findings) {
    StepsOnlyInputs audit = new StepsOnlyInputs(recording, notes.marks, reach::isUsed);
    List<BitSet> bySite = audit.find();
    for (int k = 0; k < bySite.size(); k++) {
      if (!bySite.get(k).isEmpty()) {
        audit.warn(SourcePlace.ofWarning(audit.sites.get(k)), bySite.get(k), findings);
      }
    }
  }

  /** A line that has a warning of its own explains its inputs' zeros better. */
  private void warn(SourcePlace place, BitSet inputs, Findings findings) {
    BitSet unexplained = (BitSet) inputs.clone();
    for (RecordedWarning known : findings.warnings()) {
      if (!noneIsUsed && known.place().toString().equals(place.toString())) {
        unexplained.andNot(known.inputs());
      }
    }
    if (!unexplained.isEmpty()) {
      findings.warn(
          new RecordedWarning(
              place,
              noneIsUsed ? Concerns.ALL_THROUGH_STEPS : Concerns.INPUT_THROUGH_STEPS,
              unexplained));
    }
  }

  /** For each of the {@link #sites}, the inputs to name there; or an empty list. */
  private List<BitSet> find() {
    if (countUsedInputs() == recording.inputs()) {
      return List.of();
    }
    ChoiceEvidence evidence = new ChoiceEvidence(marks, recording.size(), isUsed);
    collectSites(evidence);
    return sites.isEmpty() ? List.of() : inputsBySite(spread(evidence));
  }

  private int countUsedInputs() {
    int used = 0;
    for (int input = 0; input < recording.inputs(); input++) {
      used += isUsed.test(recording.firstInput() + input) ? 1 : 0;
    }
    return used;
  }

  /** Text and hashes mostly serve a log, so they count only if nothing else explains the result. */
  private boolean isStep(int place, int mark, ChoiceEvidence evidence) {
    return !isUsed.test(place)
        && (evidence.isStep(mark) || (noneIsUsed && DecisionMarks.role(mark) == DecisionMarks.KEY));
  }

  private void collectSites(ChoiceEvidence evidence) {
    BitSet seen = new BitSet();
    marks.forEach(
        recording.size(),
        (place, mark) -> {
          if (!seen.get(mark >>> SiteRoles.BITS) && isStep(place, mark, evidence)) {
            seen.set(mark >>> SiteRoles.BITS);
            sites.add(SiteRoles.without(mark));
          }
        });
    sites.subList(Math.min(sites.size(), MOST_SITES), sites.size()).clear();
  }

  private int[] spread(ChoiceEvidence evidence) {
    int[] bits = recording.marksOfResults(0);
    marks.forEach(
        recording.size(),
        (place, mark) -> {
          if (isStep(place, mark, evidence)) {
            int number = sites.indexOf(SiteRoles.without(mark));
            bits[place] = FIRST_SITE_BIT << (number < 0 ? MOST_SITES - 1 : number);
          } else if (!isUsed.test(place) && evidence.lostContest(mark)) {
            bits[place] = LOST_A_CONTEST;
          }
        });
    recording.spread(bits);
    return bits;
  }

  /** An input is named once, at the line that read the latest of its values. */
  private List<BitSet> inputsBySite(int[] bits) {
    List<BitSet> bySite = new ArrayList<>();
    for (int input = 0; input < recording.inputs(); input++) {
      int place = recording.firstInput() + input;
      int own = bits[place];
      if (own != 0 && (own & LOST_A_CONTEST) == 0 && !isUsed.test(place)) {
        int number =
            Integer.numberOfLeadingZeros(FIRST_SITE_BIT) - Integer.numberOfLeadingZeros(own);
        while (bySite.size() <= number) {
          bySite.add(new BitSet());
        }
        bySite.get(number).set(input);
      }
    }
    return bySite;
  }
}
