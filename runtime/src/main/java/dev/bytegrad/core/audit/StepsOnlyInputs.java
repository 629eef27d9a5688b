package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.findings.WarningKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Warns of the inputs that a comparison or a rounding has read, and the result has not. */
public final class StepsOnlyInputs {
  private static final int LOST_A_CONTEST = 2;
  private static final int FIRST_SITE_BIT = 4;

  /** The sites beyond these share the last bit of a mark. */
  private static final int MOST_SITES = Integer.SIZE - 2;

  private final AuditedRecording recording;
  private final IntPredicate isUsed;
  private final int usedInputs;
  private final ChoiceEvidence evidence = new ChoiceEvidence();
  private final List<Integer> sites = new ArrayList<>();

  private StepsOnlyInputs(AuditedRecording recording, IntPredicate isUsed) {
    this.recording = recording;
    this.isUsed = isUsed;
    int used = 0;
    for (int input = 0; input < recording.inputs(); input++) {
      used += isUsed.test(recording.firstInput() + input) ? 1 : 0;
    }
    usedInputs = used;
  }

  /**
   * Whether there may be such an input, by a test that is cheaper than {@link ResultReach}.
   *
   * @param isSurelyUsed holds for some of the values that the results are computed from
   */
  public static boolean mayExist(AuditedRecording recording, IntPredicate isSurelyUsed) {
    return !new StepsOnlyInputs(recording, isSurelyUsed).find().isEmpty();
  }

  /** Warns at each line through which they act. */
  public static void report(AuditedRecording recording, ResultReach reach, Findings findings) {
    StepsOnlyInputs audit = new StepsOnlyInputs(recording, reach::isUsed);
    List<BitSet> bySite = audit.find();
    for (int k = 0; k < bySite.size(); k++) {
      if (!bySite.get(k).isEmpty()) {
        audit.warn(SourcePlace.ofWarning(audit.sites.get(k)), bySite.get(k), findings);
      }
    }
  }

  /** A fragile decision or a fine grid has explained the zeros of its inputs already. */
  private void warn(SourcePlace place, BitSet inputs, Findings findings) {
    BitSet unexplained = (BitSet) inputs.clone();
    for (RecordedWarning known : findings.warnings()) {
      WarningKind kind = known.concern().kind();
      if (usedInputs > 0
          && (kind == WarningKind.FRAGILE_DECISION || kind == WarningKind.FINE_ROUNDING)) {
        unexplained.andNot(known.inputs());
      }
    }
    Concern concern = usedInputs == 0 ? Concerns.ALL_THROUGH_STEPS : Concerns.INPUT_THROUGH_STEPS;
    if (!unexplained.isEmpty()) {
      findings.warn(new RecordedWarning(place, concern, unexplained));
    }
  }

  /** For each of the {@link #sites}, the inputs to name there; or an empty list. */
  private List<BitSet> find() {
    if (usedInputs == recording.inputs()) {
      return List.of();
    }
    forEachValue(this::weigh);
    forEachValue(this::listSite);
    if (sites.isEmpty()) {
      return List.of();
    }
    // A graph lists its decisions in another order than a tape.
    sites.sort(Comparator.comparingInt(Sites::unlocated));
    int[] marks = recording.marksOfResults(0);
    forEachValue((place, value) -> marks[place] |= markOf(place, value));
    recording.spread(marks);
    return inputsBySite(marks);
  }

  /** A bystander may have logged a value that came too late for the recording. */
  private void forEachValue(DecidedValue.ValueVisitor visitor) {
    for (DecisionLog log : recording.logs()) {
      log.forEach(
          (place, value) -> {
            if (place >= 0 && place < recording.size()) {
              visitor.visit(place, value);
            }
          });
    }
  }

  private void weigh(int place, DecidedValue value) {
    evidence.add(value, isUsed.test(place));
    if (usedInputs > 0) {
      evidence.allowForCut(value);
    }
  }

  private void listSite(int place, DecidedValue value) {
    if (sites.size() < MOST_SITES && isStep(place, value) && !sites.contains(value.site())) {
      sites.add(value.site());
    }
  }

  /** Text and hashes mostly serve a log, so they count only if nothing else explains the result. */
  private boolean isStep(int place, DecidedValue value) {
    return !isUsed.test(place)
        && (evidence.isStep(value) || (usedInputs == 0 && value.role() == DecidedValue.KEY));
  }

  private int markOf(int place, DecidedValue value) {
    if (isStep(place, value)) {
      int number = sites.indexOf(value.site());
      return FIRST_SITE_BIT << (number < 0 ? MOST_SITES - 1 : number);
    }
    return !isUsed.test(place) && evidence.lostContest(value) ? LOST_A_CONTEST : 0;
  }

  /** An input is named once, at the last of its lines. */
  private List<BitSet> inputsBySite(int[] marks) {
    List<BitSet> bySite = new ArrayList<>();
    for (int input = 0; input < recording.inputs(); input++) {
      int place = recording.firstInput() + input;
      int own = marks[place];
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
