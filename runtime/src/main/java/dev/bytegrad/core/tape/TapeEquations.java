package dev.bytegrad.core.tape;

import dev.bytegrad.core.ops.Arithmetic;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Unknowns on a tape, which equations that are recorded after them define.
 *
 * <p>The block lies at the unknowns, so the sweep reaches it with all their uses, even those of
 * values that the equations left behind. It then solves with the transposed Jacobian, and sweeps
 * the equations once more from their residuals. Until they are {@linkplain #define defined}, the
 * unknowns are constants.
 */
public final class TapeEquations implements TapeBlock {
  /** Solves with the transpose of the residuals' Jacobian by the unknowns. */
  @FunctionalInterface
  public interface AdjointSolver {
    /** The supplier gives that Jacobian by rows, for a sweep of the equations each. */
    double[] solve(double[] adjoints, Supplier<double[][]> jacobian);
  }

  private static final int LONGEST_LOOK = 1 << 20;

  private final TapeRecorder recorder;
  private final Tape tape;
  private final double[] unknowns;
  private final int first;
  private final long startPosition;
  private final int startCut;
  private final int cutsBefore;
  private long endPosition;
  private int endPlace;
  private int endCut = -1;
  private boolean isInOnePiece;
  private int[] residuals = {};
  private @Nullable AdjointSolver solver;

  /** Makes unknowns with these values, on the calling thread's tape. */
  public TapeEquations(TapeRecorder recorder, double[] values) {
    this.recorder = recorder;
    tape = recorder.tape();
    unknowns = values.clone();
    first = tape.makeValues(unknowns);
    startCut = first > 0 ? recorder.cut(tape, null) : -1;
    startPosition = tape.position();
    cutsBefore = tape.cuts;
  }

  /** The handles of the unknowns, in an array that no write log has. */
  public double[] unknowns() {
    return unknowns;
  }

  /** Follows the evaluation of the equations, on the same thread. */
  public void end(double[] values) {
    residuals = recorder.places(tape, values);
    isInOnePiece = tape.cuts == cutsBefore;
    endPosition = tape.position();
    endPlace = tape.indicesUsed();
    endCut = startCut >= 0 ? recorder.cut(tape, null) : -1;
  }

  /** Has the unknowns follow the inputs so that the residuals stay as they are. */
  public void define(AdjointSolver transposed) {
    if (endCut >= 0) {
      solver = transposed;
      recorder.schedule.place(this, tape, startCut);
    }
  }

  /** Whether the equations may have read an active value that is no unknown. */
  public boolean mayReadOthers() {
    for (int residual : residuals) {
      if (residual != 0 && !isOwn(residual)) {
        return true;
      }
    }
    return !isInOnePiece || !visitLinks((target, source, partial) -> isOwn(source));
  }

  /** The slope of one equation by its unknown, or NaN if only the final sweep can tell. */
  public double slopeIfCheap() {
    if (!isInOnePiece || endCut < 0 || endPlace - first > LONGEST_LOOK || !isOwn(residuals[0])) {
      return Double.NaN;
    }
    double[] tangents = new double[endPlace - first];
    tangents[0] = 1;
    visitLinks(
        (target, source, partial) -> {
          if (isOwn(source) && isOwn(target)) {
            tangents[target - first] += Arithmetic.product(partial, tangents[source - first]);
          }
          return true;
        });
    return tangents[residuals[0] - first];
  }

  @Override
  public void run(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule, int cut) {
    if (solver == null || !adjoints.anyIn(first, unknowns.length)) {
      return;
    }
    double[] weights = Arrays.copyOfRange(adjoints.values, first, first + unknowns.length);
    double[] seeds = solver.solve(weights, () -> jacobian(adjoints, schedule, cut));
    Adjoints scratch = adjoints.scratch();
    scratch.add(residuals, seeds);
    schedule.runBetween(sweep, cut, endCut, scratch);
    scratch.drainInto(adjoints, -1);
  }

  @Override
  public int firstResult() {
    return first;
  }

  @Override
  public int results() {
    return unknowns.length;
  }

  @Override
  public void spread(int bits, TapeReach reach, int cut) {
    for (int residual : residuals) {
      reach.marks[residual] |= bits;
    }
    reach.schedule.backwardBetween(reach, cut, endCut);
  }

  private double[][] jacobian(Adjoints adjoints, SweepSchedule schedule, int cut) {
    Adjoints scratch = adjoints.scratch();
    double[][] rows = new double[residuals.length][];
    for (int i = 0; i < rows.length; i++) {
      scratch.add(residuals[i], 1);
      schedule.runBetween(TapeSweep.CAREFUL, cut, endCut, scratch);
      rows[i] = Arrays.copyOfRange(scratch.values, first, first + unknowns.length);
      scratch.drainInto(adjoints, 0);
    }
    return rows;
  }

  private boolean isOwn(int place) {
    return place >= first && place < endPlace && recorder.isMadeBy(tape, place);
  }

  private boolean visitLinks(TapePages.LinkVisitor visitor) {
    return tape.entries.visit(startPosition, endPosition, recorder.firstIndex(), visitor);
  }
}
