package dev.bytegrad.internal.checkpoint;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.WarningKind;
import dev.bytegrad.core.handle.Handles;
import java.util.BitSet;
import java.util.List;

/**
 * Passes the warnings of a loop's steps on to the recording that the loop lies in. The inputs of
 * those steps are a state and the captured values, and so mean nothing to the user.
 */
final class LoopWarnings {
  private final Findings findings;
  private final double[] firstState;

  /** Those of inputs that some block of steps has only compared or rounded. */
  private final Findings stepsOnly = new Findings();

  /** The first state holds handles, of which only the places count. */
  LoopWarnings(Findings findings, double[] firstState) {
    this.findings = findings;
    this.firstState = firstState;
  }

  /** The entries of a state that began as constants, and still have those values. */
  BitSet stillIn(double[] state) {
    BitSet still = new BitSet();
    for (int i = 0; i < Math.min(state.length, firstState.length); i++) {
      still.set(i, Handles.areSame(state[i], firstState[i]));
    }
    return still;
  }

  /** Takes those of a block of steps, whose captured values follow a state of this length. */
  void add(List<RecordedWarning> warnings, int stateLength) {
    for (RecordedWarning note : warnings) {
      if (note.concern().kind() != WarningKind.STEPS_ONLY) {
        findings.warn(note.withoutInputs());
      } else if (note.inputs().length() > stateLength) {
        BitSet captured = note.inputs().get(stateLength, note.inputs().length());
        stepsOnly.warn(new RecordedWarning(note.place(), Concerns.INPUT_THROUGH_STEPS, captured));
      }
    }
  }

  /** Warns of the captured values that no step has used otherwise, as their adjoints show. */
  void finish(double[] adjointsOfCaptured) {
    for (RecordedWarning note : stepsOnly.warnings()) {
      if (note.inputs().stream().anyMatch(captured -> adjointsOfCaptured[captured] == 0)) {
        findings.warn(note.withoutInputs());
      }
    }
  }
}
