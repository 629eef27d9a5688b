package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A solver's search for a root, whose evaluations give the derivatives. */
public final class RootSearch {
  /** A graph of each of about ten evaluations costs as much as so many sweeps of one. */
  private static final int MOST_DENSE = 300;

  private final SolverRun<SolverCalls> run;

  /**
   * For the call of a solver.
   *
   * @param captured what leads to the active values that the residuals read
   * @param residuals for an evaluation that the solver does not make
   */
  public RootSearch(Call call, Object captured, UnaryOperator<double[]> residuals) {
    this(new SolverRun<>(call, new SolverCalls(captured, residuals, MOST_DENSE)));
  }

  public RootSearch(SolverRun<SolverCalls> run) {
    this.run = run;
  }

  public static RootSearch scalar(Call call, Object captured, DoubleUnaryOperator residual) {
    return new RootSearch(call, captured, u -> new double[] {residual.applyAsDouble(u[0])});
  }

  /** Runs the solver, and returns its result. */
  public Object solve() {
    return run.solve();
  }

  /** Makes one of the solver's evaluations, and returns what {@code f} does. */
  public <R> R evaluate(
      double[] point, Function<double[], R> f, Function<R, double[]> residualsOf) {
    List<R> result = new ArrayList<>(1);
    UnaryOperator<double[]> residuals =
        u -> {
          result.add(f.apply(u));
          return residualsOf.apply(result.get(0));
        };
    return run.recording(
        () -> {
          run.calls.evaluate(Values.real(point), residuals);
          return result.get(0);
        });
  }

  /** The same for one unknown, and a function that is the residual. It returns the real value. */
  public double evaluate(double point, DoubleUnaryOperator residual) {
    double[] at = {Values.real(point)};
    return Values.real(
        run.recording(
                () -> run.calls.evaluate(at, u -> new double[] {residual.applyAsDouble(u[0])}))[0]);
  }

  /** The solver's answer with its derivatives. */
  public double[] roots(double[] answer, double tolerance) {
    return run.calls.solution(Values.real(answer), tolerance);
  }

  /** The same for one unknown. A replay stops if it leaves the bracket. */
  public double root(double answer, double tolerance, double... bracket) {
    double root = roots(new double[] {answer}, tolerance)[0];
    Values.guardSides(root, bracket);
    return root;
  }
}
