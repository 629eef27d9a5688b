package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.engine.Owners;
import dev.bytegrad.internal.rules.kit.Values;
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

  private final UnaryOperator<double[]> residuals;
  private final List<Trial> trials = new ArrayList<>();

  /** Null until the residuals are known to be active. A passive solve must stay so. */
  private @Nullable Recorder recorder;

  /**
   * For one run of a solver.
   *
   * @param captured what leads to the active values that the residuals read
   */
  public SolverCalls(@Nullable Object captured, UnaryOperator<double[]> residuals) {
    this.residuals = residuals;
    meet(CapturedValues.ownerIn(captured));
  }

  /** Whether the residuals may depend on an active value, as far as is known. */
  public boolean isActive() {
    return recorder != null;
  }

  /**
   * Evaluates the residuals at a real point, and returns their real values. The thread must not be
   * paused.
   */
  public double[] evaluate(double[] point) {
    double[] values;
    if (recorder == null) {
      values = Trial.checked(residuals.apply(point.clone()), point.length);
    } else {
      Trial trial = new Trial(recorder, point);
      values = trial.evaluate(residuals);
      trials.add(trial);
    }
    meet(Owners.innermost(values));
    return Values.real(values);
  }

  /**
   * The solver's real answer with its derivatives.
   *
   * @param tolerance how far from a root the solver may stop
   */
  public double[] solution(double[] answer, double tolerance) {
    if (recorder == null || !Trial.areFinite(answer)) {
      return answer;
    }
    double near = TOLERANCES * tolerance + RELATIVE_DISTANCE * Trial.norm(answer);
    Trial best = nearest(answer, near);
    for (int tries = 0; best == null && tries < 2; tries++) {
      evaluate(answer);
      best = nearest(answer, near);
    }
    if (best == null) {
      return answer;
    }
    double[] solution = best.solve(answer, near);
    // The function may have left values behind, such as a curve with its last trial node.
    Trial last = trials.get(trials.size() - 1);
    if (!last.equals(best) && last.distanceTo(answer) <= near) {
      last.follow(solution, near);
    }
    return solution;
  }

  private @Nullable Trial nearest(double[] answer, double near) {
    Trial best = null;
    double least = near;
    for (Trial trial : trials) {
      if (trial.isIn(recorder) && trial.distanceTo(answer) <= least) {
        best = trial;
        least = trial.distanceTo(answer);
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
