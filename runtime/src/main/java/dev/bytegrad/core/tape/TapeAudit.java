package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.AuditedRecording;
import dev.bytegrad.core.audit.DecisionLog;
import dev.bytegrad.core.audit.FragileDecisions;
import dev.bytegrad.core.audit.ResultReach;
import dev.bytegrad.core.audit.StepsOnlyInputs;
import dev.bytegrad.core.audit.TinyMove;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A closed recording's tapes, for the audit. A gradient that has no suspicion makes none. */
final class TapeAudit implements AuditedRecording {
  private final TapeRecorder recorder;
  private final TapeNotes notes;
  private final List<Tape> tapes;
  private final int size;
  private final int inputs;
  private final int output;
  private final ResultReach reach = new ResultReach(this);
  private BitSet still = new BitSet(0);
  private @Nullable TapeMotion motion;
  private long taken;

  /** The place of the output is 0 if it is passive. */
  TapeAudit(TapeRecorder recorder, int inputs, int output) {
    this.recorder = recorder;
    this.inputs = inputs;
    this.output = output;
    notes = recorder.notes;
    tapes = recorder.tapes();
    size = recorder.indicesUsed();
  }

  /**
   * Gives the warnings that need the recording's values, and so must come before the sweep.
   *
   * @param stillInputs those that stand for constants
   */
  void beforeSweep(BitSet stillInputs) {
    still = stillInputs;
    if (notes.close.any()) {
      FragileDecisions.report(this, notes.close, recorder.openingScope(), recorder.findings);
      motion = null;
    }
    notes.singular.report(this, reach, recorder.findings);
    notes.tellProbes(reach);
  }

  /** Explains the zeros of a gradient. */
  void afterSweep(double[] adjoints) {
    if (StepsOnlyInputs.mayExist(this, place -> adjoints[place] != 0)) {
      StepsOnlyInputs.report(this, reach, recorder.findings);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int firstInput() {
    return 1;
  }

  @Override
  public List<DecisionLog> logs() {
    List<DecisionLog> logs = new ArrayList<>();
    for (Tape tape : tapes) {
      logs.add(tape.decisions);
    }
    return logs;
  }

  @Override
  public int[] marksOfResults(int bits) {
    try {
      int[] marks = new int[size];
      marks[output] = output == 0 ? 0 : bits;
      return marks;
    } catch (OutOfMemoryError e) {
      recorder.budget.overflow(false);
      throw e;
    }
  }

  @Override
  public void spread(int[] marks) {
    recorder.schedule.backward(
        new TapeReach(marks, recorder.schedule, recorder.firstIndex()), tapes);
  }

  @Override
  public @Nullable TinyMove move(double sign, int lastPlace) {
    boolean isPlain = tapes.size() == 1 && recorder.schedule.isEmpty();
    int places = isPlain ? Math.max(lastPlace, inputs) + 1 : size;
    TinyMove move = newMove(places, TinyMove.BYTES + (isPlain ? 0 : 2 * Double.BYTES));
    if (move != null) {
      for (int input = still.nextClearBit(0);
          input < inputs;
          input = still.nextClearBit(input + 1)) {
        move.start(input + 1, input, recorder.valueAt(input + 1), sign);
      }
      TapeMotion pass = new TapeMotion(move, recorder, places);
      recorder.schedule.forward(pass, tapes);
      motion = pass;
    }
    return move;
  }

  @Override
  public double moveOfSum(int[] places, double[] weights, TinyMove known) {
    Adjoints adjoints = new Adjoints();
    adjoints.use(new double[size], recorder.firstIndex());
    for (int k = 0; k < places.length; k++) {
      adjoints.add(Math.max(0, places[k]), weights[k]);
    }
    ReverseMove sum = new ReverseMove(recorder, known, adjoints);
    recorder.findings.setMuted(true);
    try {
      Objects.requireNonNull(motion).withSlopes(() -> sum.sweep(tapes));
    } finally {
      recorder.findings.setMuted(false);
    }
    return sum.ofInputs(inputs);
  }

  private @Nullable TinyMove newMove(int places, long bytesEach) {
    try {
      if (taken == 0 && !recorder.budget.take(places * bytesEach)) {
        return null;
      }
      taken = places * bytesEach;
      return new TinyMove(places);
    } catch (OutOfMemoryError e) {
      return null;
    }
  }
}
