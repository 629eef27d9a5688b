package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.engine.Owners;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sees the evaluations that a solver makes of its residuals. Each gets active unknowns, and the one
 * nearest to the answer gives the derivatives. So the user's function is called no more often than
 * in a plain run, unless no evaluation will do.
 */
public final class SolverCalls {
  /** A solver's last evaluations lie within a few of its tolerances of its answer. */
  private static final double TOLERANCES = 8;

  /** An evaluation this near is good whatever the tolerance. */
  private static final double RELATIVE_DISTANCE = 1e-9;

  /** How many evaluations to look back for one at the same point. */
  private static final int REMEMBERED = 8;

  private final UnaryOperator<double[]> residuals;
  private final int mostDense;
  private final List<TrialPoint> trials = new ArrayList<>();
  private @Nullable TrialPoint last;

  /** Null until the residuals are known to be active. A passive solve must stay so. */
  private @Nullable Recorder recorder;

  /**
   * For one run of a solver.
   *
   * @param captured what leads to the active values that the residuals read
   * @param residuals for an evaluation that the solver does not make
   * @param mostDense up to so many unknowns, a tape finds the Jacobian by a sweep for each row.
   *     Beyond, each evaluation is recorded as a graph too.
   */
  public SolverCalls(@Nullable Object captured, UnaryOperator<double[]> residuals, int mostDense) {
    this.residuals = residuals;
    this.mostDense = mostDense;
    meet(CapturedValues.ownerIn(captured));
  }

  /** Whether the residuals may depend on an active value, as far as is known. */
  public boolean isActive() {
    return recorder != null;
  }

  /**
   * Has {@code f} evaluate the residuals at a real point, and returns them. The thread must not be
   * paused.
   */
  public double[] evaluate(double[] point, UnaryOperator<double[]> f) {
    TrialPoint same = nearest(point, 0, Math.max(0, trials.size() - REMEMBERED));
    same = same != null && same.isAt(point) ? same : null;
    double[] values;
    if (same != null) {
      // The function may remember its last argument, and must then find the very same handles.
      last = same;
      values = same.run(f);
    } else if (recorder != null) {
      last = new TrialPoint(recorder, point);
      values = last.evaluate(f, point.length > mostDense);
      trials.add(last);
    } else {
      values = f.apply(point.clone());
    }
    meet(Owners.innermost(TrialPoint.checked(values, point.length)));
    return values;
  }

  /**
   * The solver's real answer with its derivatives.
   *
   * @param tolerance how far from a root the solver may stop
   */
  public double[] solution(double[] answer, double tolerance) {
    if (recorder == null || !TrialPoint.areFinite(answer)) {
      return answer;
    }
    double near = TOLERANCES * tolerance + RELATIVE_DISTANCE * TrialPoint.norm(answer);
    TrialPoint best = nearest(answer, near, 0);
    for (int tries = 0; best == null && tries < 2; tries++) {
      evaluate(answer, residuals);
      best = nearest(answer, near, 0);
    }
    if (best == null) {
      return answer;
    }
    double[] solution = best.solve(answer, near);
    // The function may have left values behind, such as a curve with its last trial node.
    if (last != null
        && trials.indexOf(last) > trials.indexOf(best)
        && last.distanceTo(answer) <= near) {
      last.follow(solution, near);
    }
    return solution;
  }

  /**
   * The last of the nearest evaluations from the {@code first} on, unless all are farther than
   * {@code near}.
   */
  private @Nullable TrialPoint nearest(double[] point, double near, int first) {
    TrialPoint best = null;
    double least = near;
    for (int i = first; i < trials.size(); i++) {
      double distance = trials.get(i).distanceTo(point);
      if (distance <= least && trials.get(i).isIn(recorder)) {
        best = trials.get(i);
        least = distance;
      }
    }
    return best;
  }

  /** The unknowns must belong to the innermost recording that the residuals may use. */
  private void meet(@Nullable Recorder owner) {
    if (owner != null && (recorder == null || owner.isDeeperThan(recorder))) {
      Recorder opened = ThreadRecordings.current().innermost();
      recorder = opened != null && opened.isDeeperThan(owner) ? opened : owner;
    }
  }
}
