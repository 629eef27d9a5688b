package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.FlatOperation;
import dev.bytegrad.core.audit.TinyMove;
import java.util.List;

/**
 * Finds the move of a weighted sum of values by a reverse sweep, which passes through blocks as no
 * {@link TapeMotion} can. It also finds the largest term, to tell a move from what is left of terms
 * that cancel.
 */
final class ReverseMove implements TapePass {
  private final TapeRecorder recorder;
  private final TinyMove known;
  private final Adjoints adjoints;
  private double largestTerm;
  private double hidden;
  private int lastFlat;

  /** The adjoints hold the weights. */
  ReverseMove(TapeRecorder recorder, TinyMove known, Adjoints adjoints) {
    this.recorder = recorder;
    this.known = known;
    this.adjoints = adjoints;
  }

  void sweep(List<Tape> tapes) {
    recorder.schedule.run(TapeSweep.CAREFUL, tapes, adjoints);
    recorder.schedule.forward(this, tapes);
  }

  /** The move after the sweep, or 0 if its terms cancel. One that is not known counts as large. */
  double ofInputs(int inputs) {
    double sum = hidden;
    for (int place = 1; place <= inputs; place++) {
      sum += known.at(place) == 0 ? 0 : adjoints.values[place] * known.at(place);
    }
    if (!Double.isFinite(sum)) {
      return Double.MAX_VALUE;
    }
    return Math.abs(sum) > TinyMove.CONVERGED * largestTerm ? sum : 0;
  }

  @Override
  public void entries(TapePages entries, long from, long to) {
    entries.visit(from, to, adjoints.firstIndex, this::weigh);
  }

  /** A result is taken to move by the same part of its size as the inputs do. */
  @Override
  public void block(TapeBlock block, int cut) {
    for (int place = block.firstResult(); place < block.firstResult() + block.results(); place++) {
      if (adjoints.values[place] != 0) {
        noteTerm(adjoints.values[place] * recorder.valueAt(place) * TinyMove.SIZE);
      }
    }
  }

  private boolean weigh(int target, int source, double partial) {
    double adjoint = adjoints.values[target];
    if (adjoint == 0) {
      return true;
    }
    noteTerm(adjoint * partial * known.at(source));
    FlatOperation flat = partial == 0 && target != lastFlat ? recorder.notes.flatAt(target) : null;
    if (flat != null) {
      lastFlat = target;
      hidden += adjoint * known.at(target);
    }
    return true;
  }

  private void noteTerm(double term) {
    if (Math.abs(term) > largestTerm && Double.isFinite(term)) {
      largestTerm = Math.abs(term);
    }
  }
}
