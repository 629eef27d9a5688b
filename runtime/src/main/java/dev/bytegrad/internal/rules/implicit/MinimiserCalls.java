package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.internal.engine.Owners;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.InnerGraph;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sees the evaluations that a minimiser makes of a function of one variable. Its answer is a root
 * of the slope, so each is recorded as a nested graph, which can be differentiated once more.
 */
public final class MinimiserCalls {
  /** Comparing values cannot place a minimum better than this, whatever the tolerance. */
  private static final double RELATIVE_DISTANCE = 1e-7;

  private static final double TOLERANCES = 8;

  private record Evaluation(double point, double value, @Nullable Graph graph) {}

  private final DoubleUnaryOperator function;
  private boolean active;

  /** Whichever the goal is, one of these lies at the answer. */
  private @Nullable Evaluation lowest;

  private @Nullable Evaluation highest;

  /**
   * For one run of a minimiser or maximiser.
   *
   * @param captured what leads to the active values that the function reads
   * @param function for an evaluation that the minimiser does not make
   */
  public MinimiserCalls(@Nullable Object captured, DoubleUnaryOperator function) {
    this.function = function;
    active = CapturedValues.ownerIn(captured) != null;
  }

  /**
   * Has {@code f} evaluate the function at a real point, and returns the real value. The thread
   * must not be paused.
   */
  public double evaluate(double point, DoubleUnaryOperator f) {
    if (!active) {
      double value = f.applyAsDouble(point);
      active = Owners.innermost(value) != null;
      return Values.real(value);
    }
    Evaluation made = record(point, f);
    lowest = lowest == null || !(made.value > lowest.value) ? made : lowest;
    highest = highest == null || !(made.value < highest.value) ? made : highest;
    return made.value;
  }

  /**
   * The real answer and the function's value there, each with its derivatives.
   *
   * @param bounds those that the answer may rest on, which may be active
   */
  public double[] solution(double answer, double value, double tolerance, double... bounds) {
    double near = TOLERANCES * tolerance + RELATIVE_DISTANCE * Math.abs(answer);
    double[] restsOn = {};
    for (double bound : bounds) {
      restsOn = Math.abs(Values.real(bound) - answer) <= near ? new double[] {bound} : restsOn;
    }
    if (!Double.isFinite(answer) || (!active && Owners.innermost(restsOn) == null)) {
      Values.pin(bounds);
      return new double[] {answer, value};
    }
    Graph graph = graphAt(answer);
    if (graph == null) {
      return new double[] {answer, value};
    }
    double point;
    if (restsOn.length > 0 && isSloping(graph, near)) {
      point = Values.adopt(answer, restsOn[0]);
      Values.pin(graph.constants());
      Values.pin(bounds);
    } else {
      point =
          Roots.of(
              graph.constants(),
              u -> new GraphSweeps(GraphReplay.at(graph, u, true)).transposeTimes(1),
              new double[] {answer})[0];
      Values.guardSides(point, bounds);
    }
    double[] solution = {
      point,
      Values.adopt(value, GraphReplay.at(graph, new double[] {point}, true).outputValues()[0])
    };
    for (RecordedWarning note : graph.warnings()) {
      Hazard.of(solution).warn(note.concern());
    }
    return solution;
  }

  /**
   * Whether the function would fall further beyond the bound, so that the bound holds the answer.
   */
  private static boolean isSloping(Graph graph, double near) {
    GraphSweeps sweeps = new GraphSweeps(RootCheck.realGraph(graph));
    return Math.abs(sweeps.transposeTimes(1)[0]) > near * Math.abs(sweeps.hessian()[0][0]);
  }

  private @Nullable Graph graphAt(double answer) {
    Evaluation low = lowest;
    Evaluation high = highest;
    if (low == null || high == null) {
      return record(answer, function).graph;
    }
    Evaluation nearer = Math.abs(low.point - answer) < Math.abs(high.point - answer) ? low : high;
    try {
      return nearer.graph == null
          ? null
          : GraphReplay.at(nearer.graph, new double[] {answer}, true);
    } catch (RuntimeException branchChanged) {
      return record(answer, function).graph;
    }
  }

  /** Its decisions count only where its graph is replayed, at the answer. */
  private static Evaluation record(double point, DoubleUnaryOperator f) {
    InnerGraph inner =
        Scopes.within(
            Scopes.newTrial(),
            () ->
                InnerGraph.record(u -> new double[] {f.applyAsDouble(u[0])}, new double[] {point}));
    return new Evaluation(point, Values.real(inner.results()[0]), inner.graph());
  }
}
