package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.graph.GraphSlice;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeEquations;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.InnerGraph;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One recorded evaluation of residuals. Its unknowns are constants until it is chosen to stand for
 * the root. Each enclosing recording has unknowns of its own behind them.
 */
final class TrialPoint {

  /** The unknowns in one graph. */
  @SuppressWarnings("ArrayRecordComponent")
  private record GraphUnknowns(GraphRecorder graph, double[] handles) {}

  private final Recorder recorder;
  private final double[] point;

  /** The innermost first. */
  private final List<GraphUnknowns> inGraphs = new ArrayList<>(0);

  private final double[] unknowns;
  private final DecisionScope scope = Scopes.newTrial();
  private List<RecordedWarning> innerWarnings = List.of();
  private @Nullable TapeEquations onTape;

  /** False if an enclosing recording is another thread's, and so has no unknowns. */
  private boolean reachesOutermost;

  private double[] residuals = {};
  private @Nullable CompressedRows sparseJacobian;

  TrialPoint(Recorder recorder, double[] point) {
    this.recorder = recorder;
    this.point = point.clone();
    unknowns = makeUnknowns(recorder);
  }

  static double[] checked(double @Nullable [] residuals, int unknowns) {
    if (residuals == null || residuals.length != unknowns) {
      throw new IllegalArgumentException(
          RuleMessages.wrongLength("The residual", residuals, unknowns, "unknown"));
    }
    return residuals;
  }

  static double norm(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  static boolean areFinite(double[] vector) {
    return norm(vector) <= Double.MAX_VALUE;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isIn(@Nullable Recorder other) {
    return recorder == other;
  }

  double distanceTo(double[] other) {
    double largest = 0;
    for (int i = 0; i < point.length; i++) {
      largest = Math.max(largest, Math.abs(point[i] - other[i]));
    }
    return largest;
  }

  /** Whether the point has these very bits. */
  boolean isAt(double[] other) {
    return Arrays.equals(point, other);
  }

  /**
   * Calls a function of the unknowns. Solvers try round numbers, so its decisions count only if
   * this point is chosen.
   */
  double[] run(UnaryOperator<double[]> f) {
    double[] given = unknowns.clone();
    StoreHooks.logHandlesIn(given);
    return Scopes.within(scope, () -> f.apply(given));
  }

  /** Returns the residuals, which may be handles. */
  double[] evaluate(UnaryOperator<double[]> f, boolean sparse) {
    double[] values = run(sparse && inGraphs.isEmpty() ? u -> throughGraph(f, u) : f);
    residuals = checked(values, point.length).clone();
    if (onTape != null) {
      double[] behind = residuals;
      for (GraphUnknowns level : inGraphs) {
        behind = behind(level.graph, behind);
      }
      onTape.end(behind);
    }
    return residuals;
  }

  /** Makes this the evaluation that defines the root, and returns the answer's handles. */
  double[] solve(double[] answer, double tolerance) {
    if (!recorder.owns(unknowns[unknowns.length - 1])) {
      return answer; // The recording is out of memory, or has closed.
    }
    scope.heed();
    for (RecordedWarning note : innerWarnings) {
      recorder.findings.warn(note.withoutInputs());
    }
    double[] solution = inGraphs.isEmpty() ? solveOnTape(tolerance) : solveInGraph(tolerance);
    double[] handles = new double[answer.length];
    for (int i = 0; i < handles.length; i++) {
      // The same handle is no tie for a function that compares its argument with its last.
      boolean same =
          reachesOutermost && Handles.isNaN(solution[i]) && Handles.areSame(point[i], answer[i]);
      handles[i] =
          same
              ? unknowns[i]
              : LiveRecorders.record(Op.ROOT, solution[i], 0, answer[i], Values.site());
    }
    StoreHooks.logHandlesIn(handles);
    return handles;
  }

  /** Gives the unknowns the derivatives of a root that an earlier evaluation has defined. */
  void follow(double[] solution, double tolerance) {
    if (Handles.any(solution, 0, solution.length) && recorder.owns(unknowns[unknowns.length - 1])) {
      defineInGraphs(solution);
      solveOnTape(tolerance);
    }
  }

  private double[] makeUnknowns(@Nullable Recorder level) {
    reachesOutermost |= level != null && level.isOutermost();
    if (level instanceof TapeRecorder tape && !tape.isPaused()) {
      onTape = new TapeEquations(tape, point);
      return onTape.unknowns();
    }
    if (!(level instanceof GraphRecorder graph) || graph.isPaused()) {
      return point;
    }
    double[] handles = makeUnknowns(graph.enclosing()).clone();
    for (int i = 0; i < handles.length; i++) {
      handles[i] = graph.unknown(handles[i], Values.site());
    }
    inGraphs.add(0, new GraphUnknowns(graph, handles));
    return handles;
  }

  /** Evaluates in a nested graph, which the tape sees too, for the sake of its sparse Jacobian. */
  private double[] throughGraph(UnaryOperator<double[]> f, double[] given) {
    InnerGraph inner = InnerGraph.record(u -> checked(f.apply(u), point.length), given);
    Graph graph = inner.graph();
    if (graph != null) {
      innerWarnings = graph.warnings();
      sparseJacobian = RootCheck.jacobianOf(graph);
    }
    return inner.results();
  }

  private double[] solveOnTape(double tolerance) {
    TapeEquations equations = onTape;
    if (equations == null || !equations.mayReadOthers()) {
      return point;
    }
    double[] values = Values.real(residuals);
    double slope = point.length == 1 ? equations.slopeIfCheap() : Double.NaN;
    if (RootCheck.isRegular(point[0], values[0], slope, tolerance)) {
      equations.define((adjoints, jacobian) -> new double[] {adjoints[0] / slope});
    } else {
      RootCheck check = new RootCheck(Hazard.of(equations.unknowns()), point, values, tolerance);
      equations.define(check.adjointSolver(sparseJacobian, recorder.budget));
    }
    return unknowns;
  }

  private double[] solveInGraph(double tolerance) {
    Graph slice = GraphSlice.of(inGraphs.get(0).graph, unknowns, residuals);
    if (!Handles.any(slice.constants(), 0, slice.constants().length)) {
      return point;
    }
    double[] values = Values.real(residuals);
    SparseLu transposed = SparseLu.ofTransposed(RootCheck.jacobianOf(slice));
    if (!RootCheck.isRegular(point, values, transposed, tolerance)) {
      new RootCheck(Hazard.of(unknowns), point, values, tolerance).report(transposed);
    }
    if (transposed == null) {
      return point;
    }
    double[] solution = ImplicitSteps.solve(slice, point, transposed, recorder.demand());
    defineInGraphs(solution);
    if (onTape != null) {
      onTape.define((adjoints, jacobian) -> transposed.solve(adjoints));
    }
    return solution;
  }

  private void defineInGraphs(double[] solution) {
    double[] values = solution;
    for (GraphUnknowns level : inGraphs) {
      for (int i = 0; i < values.length; i++) {
        level.graph.define(level.handles[i], values[i]);
      }
      values = behind(level.graph, values);
    }
  }

  private static double[] behind(GraphRecorder graph, double[] values) {
    double[] outer = new double[values.length];
    for (int i = 0; i < outer.length; i++) {
      outer[i] = graph.owns(values[i]) ? graph.valueBehind(values[i]) : values[i];
    }
    return outer;
  }
}
