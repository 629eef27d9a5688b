package dev.bytegrad;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.WarningPolicy;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.engine.WarningOutlet;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.interval.Range;
import java.util.List;

/**
 * One evaluation of a function with one output. It is immutable and safe to share between threads,
 * and never calls the function again.
 *
 * <p>A vector of the wrong length gets an {@link IllegalArgumentException}. A recording may be made
 * or used inside a function that is itself being differentiated. A method whose work does not fit
 * within the agent's memory limit and the heap throws a {@link DifferentiationException}.
 */
public final class Recording {
  /** Warnings are the same for every order from here on. */
  static final int ANY_ORDER = 2;

  private final GraphSweeps sweeps;

  Recording(Graph graph) {
    sweeps = new GraphSweeps(graph);
  }

  /** The function's value. Where it was recorded, that is bit for bit the value of a plain call. */
  public double value() {
    return sweeps.graph().valueOf(sweeps.graph().outputs()[0]);
  }

  /** The gradient, by one reverse sweep. */
  public double[] gradient() {
    return sweeps.transposeTimes(1);
  }

  /** The gradient in the given mode. */
  public double[] gradient(Mode mode) {
    return Mode.isForward(mode) ? sweeps.jacobian(true)[0] : gradient();
  }

  /** The derivative along {@code p}, which is the gradient times {@code p}: one forward sweep. */
  public double directional(double... p) {
    ArgumentChecks.requireLength(p, "The direction p", inputs(), "input");
    return sweeps.jacobianTimes(p)[0];
  }

  /**
   * The dense Hessian, which is exactly symmetric.
   *
   * @throws DifferentiationException if it cannot fit in the heap
   */
  public double[][] hessian() {
    return sweeps.hessian();
  }

  /**
   * The dense Hessian in the given mode. Forward mode carries a gradient and a Hessian with every
   * value, so it suits only few inputs.
   *
   * @throws DifferentiationException if it cannot fit in the heap
   */
  public double[][] hessian(Mode mode) {
    return Mode.isForward(mode) ? sweeps.forwardHessian() : hessian();
  }

  /**
   * Both triangles of the Hessian, in time and memory that follow the nonzeros. The pattern is the
   * same wherever {@link #at} succeeds.
   */
  public SparseMatrix sparseHessian() {
    return new SparseMatrix(sweeps.sparseHessian());
  }

  /** The Hessian times {@code v}, for the cost of a few gradients. The Hessian is never formed. */
  public double[] hessianTimes(double... v) {
    ArgumentChecks.requireLength(v, "The vector v", inputs(), "input");
    return sweeps.hessianTimes(v);
  }

  /**
   * The Taylor coefficients y<sub>0</sub> to y<sub>order</sub> of {@code f(x + path[0] t + path[1]
   * t^2 + ...)} at {@code t = 0}, in time quadratic in the order. The k-th derivative by {@code t}
   * is k! times y<sub>k</sub>.
   *
   * <p>At a tie of {@code abs}, {@code min} or {@code max}, the coefficients from y<sub>2</sub> on
   * are the mean of those for positive and for negative {@code t}.
   *
   * @param order from 0 to 1,000
   * @param path vectors with an entry for each input
   */
  public double[] taylor(int order, double[]... path) {
    ArgumentChecks.requireOrder(order);
    ArgumentChecks.requirePresent(path, "The path");
    for (int k = 0; k < path.length; k++) {
      ArgumentChecks.requireLength(path[k], "The vector path[" + k + "]", inputs(), "input");
    }
    return sweeps.taylor(order, path);
  }

  /**
   * The recording replayed at another point. Passive values stay as recorded. {@code abs}, {@code
   * min}, {@code max} and {@code floor} are operations, which hold everywhere.
   *
   * @throws BranchChangedException with the source line, if a comparison, a cast to an integer, a
   *     hash or any other reading of an active value would come out differently at {@code x}
   */
  public Recording at(double... x) {
    ArgumentChecks.requireLength(x, "The point x", inputs(), "input");
    return new Recording(sweeps.at(x)).unlessRefused();
  }

  /**
   * Rigorous bounds on the value, gradient and Hessian over a box, which need not contain the
   * recorded point.
   *
   * @param box an interval for each input
   * @throws BranchChangedException with the source line, if the program could take another path
   *     somewhere in the box
   */
  public Enclosure over(Interval... box) {
    ArgumentChecks.requirePresent(box, "The box");
    ArgumentChecks.requireLength(box.length, "The box", inputs(), "input");
    Range[] ranges = new Range[box.length];
    for (int i = 0; i < box.length; i++) {
      ArgumentChecks.requirePresent(box[i], "An interval of the box");
      ranges[i] = Range.between(box[i].low(), box[i].high());
    }
    return new Enclosure(sweeps.over(ranges));
  }

  /**
   * The code list: a line for each input and operation, with its value and source line, and then
   * one for each decision that {@link #at} checks.
   *
   * @throws DifferentiationException if there would be more than a million lines, or their text
   *     would not fit in memory
   */
  public String listing() {
    return sweeps.listing();
  }

  /**
   * The graph of the {@link #listing} in the DOT language of Graphviz.
   *
   * @throws DifferentiationException if there would be more than a million nodes, or their text
   *     would not fit in memory
   */
  public String dot() {
    return sweeps.dot();
  }

  /** Why the derivatives of the recorded path might not be those of the function. */
  public List<Warning> warnings() {
    return PublicWarnings.of(notes(ANY_ORDER));
  }

  /** The warnings as the core knows them, for derivatives up to an order. */
  List<RecordedWarning> notes(int order) {
    return sweeps.warnings(order);
  }

  /** This recording, unless the user has its warnings turned into a refusal. */
  Recording unlessRefused() {
    refuseIfAsked(sweeps);
    return this;
  }

  /** Otherwise nobody may ever ask for the warnings, and then they cost nothing. */
  static void refuseIfAsked(GraphSweeps sweeps) {
    if (WarningPolicy.refuses()) {
      WarningOutlet.refuseIfAsked(sweeps.warnings(ANY_ORDER), RecordedWarning::nameByPosition);
    }
  }

  /** The value and the derivatives up to an order, of a function of one input. */
  double[] derivatives(int order) {
    return sweeps.derivatives(order);
  }

  private int inputs() {
    return sweeps.graph().inputs();
  }
}
