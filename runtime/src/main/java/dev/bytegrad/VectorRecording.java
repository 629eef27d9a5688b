package dev.bytegrad;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.memory.SweepRunner;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import java.util.List;

/**
 * One evaluation of a function with several outputs. It is immutable and safe to share between
 * threads, and never calls the function again.
 *
 * <p>A vector of the wrong length gets an {@link IllegalArgumentException}. A recording may be made
 * or used inside a function that is itself being differentiated. A method whose work does not fit
 * within the agent's memory limit and the heap throws a {@link DifferentiationException}.
 */
public final class VectorRecording {
  private final GraphSweeps sweeps;

  VectorRecording(Graph graph) {
    sweeps = new GraphSweeps(graph);
  }

  /** The function's results. Where it was recorded, they are bit for bit those of a plain call. */
  public double[] value() {
    Graph graph = sweeps.graph();
    double[] results = SweepRunner.copy(() -> new double[outputs()]);
    for (int i = 0; i < results.length; i++) {
      results[i] = graph.valueOf(graph.outputs()[i]);
    }
    return GraphSweeps.logHandles(results);
  }

  /**
   * The dense Jacobian, with a row for each output and a column for each input, in the mode that
   * takes fewer sweeps.
   *
   * @throws DifferentiationException if it cannot fit in the heap
   */
  public double[][] jacobian() {
    return sweeps.jacobian();
  }

  /**
   * The dense Jacobian in the given mode.
   *
   * @throws DifferentiationException if it cannot fit in the heap
   */
  public double[][] jacobian(Mode mode) {
    return sweeps.jacobian(Mode.isForward(mode));
  }

  /**
   * The Jacobian, in time and memory that follow the nonzeros, even with a dense row and a dense
   * column. The pattern is the same wherever {@link #at} succeeds.
   */
  public SparseMatrix sparseJacobian() {
    return new SparseMatrix(sweeps.sparseJacobian());
  }

  /** The Jacobian times {@code p}, which has an entry for each input: one forward sweep. */
  public double[] jacobianTimes(double... p) {
    ArgumentChecks.requireLength(p, "The direction p", sweeps.graph().inputs(), "input");
    return sweeps.jacobianTimes(p);
  }

  /** The transposed Jacobian times {@code w}, with an entry for each output: one reverse sweep. */
  public double[] transposeTimes(double... w) {
    ArgumentChecks.requireLength(w, "The vector of weights w", outputs(), "output");
    return sweeps.transposeTimes(w);
  }

  /**
   * One output as a recording of its own. It keeps the branches and warnings of the whole function.
   *
   * @throws IllegalArgumentException if there is no such output
   */
  public Recording component(int i) {
    ArgumentChecks.requireIndex(i, outputs(), "output");
    return new Recording(GraphVariants.component(sweeps.graph(), i));
  }

  /**
   * The sum of {@code w[i]} times output {@code i}: a Lagrangian. The pattern of its sparse Hessian
   * does not depend on the weights, and an output with weight 0 adds 0 even if it is not finite.
   */
  public Recording weighted(double... w) {
    ArgumentChecks.requireLength(w, "The vector of weights w", outputs(), "output");
    return new Recording(sweeps.weighted(w));
  }

  /**
   * The recording replayed at another point, as by {@link Recording#at}.
   *
   * @throws BranchChangedException with the source line, if the program would take another path
   */
  public VectorRecording at(double... x) {
    ArgumentChecks.requireLength(x, "The point x", sweeps.graph().inputs(), "input");
    return new VectorRecording(sweeps.at(x)).unlessRefused();
  }

  /** Why the derivatives of the recorded path might not be those of the function. */
  public List<Warning> warnings() {
    return PublicWarnings.of(sweeps.warnings(Recording.ANY_ORDER));
  }

  /** This recording, unless the user has its warnings turned into a refusal. */
  VectorRecording unlessRefused() {
    Recording.refuseIfAsked(sweeps);
    return this;
  }

  private int outputs() {
    return sweeps.graph().outputs().length;
  }
}
