package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;

/** Writes one operation as a statement of its own, with what the audit must know of it. */
final class TapeOperations {
  private TapeOperations() {}

  /** Records {@code y = op(a, b)} on the calling thread's tape, and returns what stands for it. */
  static double record(TapeRecorder recorder, Op op, double a, double b, double y, int site) {
    Tape tape = recorder.tape();
    boolean decides = op.isStep() || op.readsSign();
    if (decides && !SiteRoles.isIgnored(site) && StepKind.decides(op, LiveRecorders.real(a))) {
      tape.decisions.noteStep(StepKind.of(op), op == Op.COPY_SIGN ? b : a, site);
    }
    int i = op.isStep() ? 0 : Math.max(0, tape.index(a));
    double left = i == 0 ? LiveRecorders.real(a) : tape.value(a, i);
    int j = decides ? 0 : Math.max(0, tape.index(b));
    double right = j == 0 ? LiveRecorders.real(b) : tape.value(b, j);
    if ((i | j) == 0 || !tape.room(2)) {
      return y;
    }
    int target = tape.begin();
    boolean isGated = op.compares() || (op == Op.MUL && (i == 0 || j == 0));
    long kind = isGated ? Links.GATED : Links.ORDINARY;
    tape.link(target, i, i == 0 ? 0 : op.left(left, right, y), kind);
    tape.link(target, j, j == 0 ? 0 : op.right(left, right, y), kind);
    boolean isSingular = op.singularAt(left, right, y, i != 0, j != 0);
    if (isSingular) {
      int located = recorder.callerLines.locate(site, true);
      recorder.notes.singular.add(placeOf(target, recorder), located, op);
    }
    if (isSingular || FlatOperation.isFlat(op, left, i != 0, right, j != 0)) {
      recorder.notes.addFlat(
          placeOf(target, recorder),
          new FlatOperation(op, left, placeOf(i, recorder), right, placeOf(j, recorder)));
    }
    return tape.box(y, target);
  }

  private static int placeOf(int index, TapeRecorder recorder) {
    return index == 0 ? -1 : index - recorder.firstIndex();
  }
}
