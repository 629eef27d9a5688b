package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Gives a solver's answer the derivatives that the implicit function theorem says. */
public final class Roots {
  /** With one evaluation, a graph of it costs about as much as so many sweeps. */
  private static final int MOST_DENSE = 16;

  private Roots() {}

  /** Runs a solver without recording it, and differentiates its answer by the residual. */
  public static double scalar(DoubleUnaryOperator residual, DoubleSupplier solver) {
    if (Gate.recordings == 0) {
      return solver.getAsDouble();
    }
    double[] answer = {
      LiveRecorders.real(unrecorded(() -> new double[] {solver.getAsDouble()})[0])
    };
    UnaryOperator<double[]> equation =
        u -> {
          Engine.admit(residual, "applyAsDouble(D)D", u);
          return new double[] {residual.applyAsDouble(u[0])};
        };
    return atUsersLine(residual, equation, answer)[0];
  }

  /** The same for several unknowns. */
  public static double[] vector(UnaryOperator<double[]> residual, Supplier<double[]> solver) {
    if (Gate.recordings == 0) {
      return solver.get();
    }
    double[] answer = unrecorded(solver);
    if (answer == null) {
      throw new IllegalArgumentException(
          "The solver given to roots returned null; it must return an array.");
    }
    UnaryOperator<double[]> equations =
        u -> {
          Engine.admit(residual, Engine.VECTOR, u);
          return residual.apply(u);
        };
    double[] solution = atUsersLine(residual, equations, Values.real(answer));
    // The program gets the solver's own array, as in a plain run.
    System.arraycopy(solution, 0, answer, 0, answer.length);
    StoreHooks.logHandlesIn(answer);
    return answer;
  }

  /**
   * The handles for a known answer. The residuals are evaluated once or twice more.
   *
   * @param captured what leads to the active values that they read
   */
  public static double[] of(Object captured, UnaryOperator<double[]> residuals, double[] answer) {
    if (answer.length == 0 || Pauses.isPaused()) {
      return answer;
    }
    SolverCalls calls = new SolverCalls(captured, residuals, MOST_DENSE);
    if (calls.isActive() || ThreadRecordings.current().isRecording()) {
      calls.evaluate(answer, residuals);
    }
    return calls.solution(answer, 0);
  }

  /**
   * Only a recording that the user keeps has messages or a listing that name the line, so only that
   * pays for finding it.
   */
  private static double[] atUsersLine(
      Object captured, UnaryOperator<double[]> residuals, double[] answer) {
    ThreadRecordings thread = ThreadRecordings.current();
    int outer = thread.ruleSite;
    for (Recorder recorder : ThreadRecordings.ofCurrentThread()) {
      if (recorder.demand().open()) {
        thread.ruleSite = Sites.number(SourcePlace.here().location());
        break;
      }
    }
    try {
      return of(captured, residuals, answer);
    } finally {
      thread.ruleSite = outer;
    }
  }

  private static double[] unrecorded(Supplier<double[]> solver) {
    int level = Pauses.begin();
    try {
      return solver.get();
    } finally {
      Pauses.moveTo(level);
    }
  }
}
