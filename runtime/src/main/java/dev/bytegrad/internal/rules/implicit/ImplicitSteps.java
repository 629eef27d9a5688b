package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.replay.GraphReplay;

/**
 * Expands a root into the operations of a graph, as steps of an iteration that begins at the root.
 * They hardly move the value, but each makes more orders of its derivatives exact.
 *
 * <p>A chord step has a constant Jacobian, and gains one order. A Newton step records the Jacobian
 * too, and doubles the order. It also finds the root anew in a replay.
 */
final class ImplicitSteps {
  /** What may be spent on orders and replays that may never be asked for. */
  private static final long MOST_SPARE_NODES = 2_000_000;

  /** From an error of a half, so many reach rounding with one to spare. */
  private static final int STEPS_FOR_REPLAY = 6;

  /** The error after a Newton step is about the square of the step. */
  private static final double LAST_STEP = 1e-8;

  private static final ChainRule RECORDED =
      new ChainRule(
          new Arithmetic() {
            @Override
            public double apply(Op op, double a, double b) {
              return Values.apply(op, a, b);
            }
          });

  private ImplicitSteps() {}

  /** The unknowns as functions of the active constants of the residuals' graph. */
  static double[] solve(Graph residuals, double[] root, SparseLu transposed, Demand demand) {
    long n = root.length;
    int steps = Integer.SIZE - Integer.numberOfLeadingZeros(demand.order());
    long newtonStep = (2 * n + 2) * residuals.size() + n * n * n;
    long chordStep = residuals.size() + 2 * transposed.entries();
    if (demand.open() && newtonStep * STEPS_FOR_REPLAY <= MOST_SPARE_NODES) {
      return cutOff(
          byNewton(residuals, root, Math.max(steps, STEPS_FOR_REPLAY), true),
          demand.generousOrder());
    }
    if (!demand.open() && newtonStep * steps < chordStep * demand.order()) {
      return byNewton(residuals, root, steps, false);
    }
    int order =
        (int)
            Math.max(
                demand.order(), Math.min(demand.generousOrder(), MOST_SPARE_NODES / chordStep));
    if (demand.open()) {
      Values.pin(residuals.constants());
    }
    return cutOff(byChords(residuals, root, transposed, order), order);
  }

  private static double[] byChords(Graph residuals, double[] root, SparseLu transposed, int steps) {
    double[] u = root;
    for (int k = 0; k < steps; k++) {
      u =
          minus(
              u,
              transposed.solveTransposed(
                  GraphReplay.at(residuals, u, true).outputValues(), RECORDED));
    }
    return u;
  }

  private static double[] byNewton(Graph residuals, double[] root, int steps, boolean guarded) {
    double[] u = root;
    double[] lengths = new double[steps];
    for (int k = 0; k < steps; k++) {
      Graph moved = GraphReplay.at(residuals, u, true);
      double[] step = eliminate(new GraphSweeps(moved).jacobian(), moved.outputValues());
      lengths[k] = guarded ? norm(step) : 0;
      u = minus(u, step);
    }
    if (guarded) {
      guardConvergence(lengths, TrialPoint.norm(root));
    }
    return u;
  }

  /**
   * Has a replay stop unless the steps shrink from the start, and so find the same root, and end at
   * it.
   */
  private static void guardConvergence(double[] lengths, double size) {
    double noise = 0;
    for (int k = 1; k < lengths.length; k++) {
      noise = Math.max(noise, Values.real(lengths[k]));
    }
    double slack = LAST_STEP * size + 4 * noise + Double.MIN_NORMAL;
    Values.guardAtMost(lengths[1], RECORDED.plusTimes(slack, 0.5, lengths[0]));
    Values.guardAtMost(
        lengths[lengths.length - 1], RECORDED.plusTimes(slack, LAST_STEP, lengths[0]));
  }

  /**
   * Gaussian elimination on handles, with the pivots that suit the real values. It spoils its
   * arguments.
   */
  private static double[] eliminate(double[][] a, double[] b) {
    for (int k = 0; k < b.length; k++) {
      int pivot = k;
      for (int i = k + 1; i < b.length; i++) {
        pivot = Math.abs(Values.real(a[i][k])) > Math.abs(Values.real(a[pivot][k])) ? i : pivot;
      }
      swap(a, b, k, pivot);
      for (int i = k + 1; i < b.length; i++) {
        double factor =
            a[i][k] == 0 ? 0 : RECORDED.times(-1, Values.apply(Op.DIV, a[i][k], a[k][k]));
        RECORDED.addTimes(a[i], k + 1, factor, a[k], k + 1, b.length - k - 1);
        b[i] = RECORDED.plusTimes(b[i], factor, b[k]);
      }
    }
    for (int k = b.length - 1; k >= 0; k--) {
      double known = 0;
      for (int j = k + 1; j < b.length; j++) {
        known = RECORDED.plusTimes(known, a[k][j], b[j]);
      }
      b[k] = Values.apply(Op.DIV, RECORDED.plusTimes(b[k], -1, known), a[k][k]);
    }
    return b;
  }

  private static void swap(double[][] a, double[] b, int i, int j) {
    double[] row = a[i];
    a[i] = a[j];
    a[j] = row;
    double entry = b[i];
    b[i] = b[j];
    b[j] = entry;
  }

  private static double norm(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum = RECORDED.plusTimes(sum, 1, Values.apply(Op.ABS, entry, 0));
    }
    return sum;
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = Values.apply(Op.SUB, a[i], b[i]);
    }
    return difference;
  }

  private static double[] cutOff(double[] values, int order) {
    double[] marked = new double[values.length];
    for (int i = 0; i < marked.length; i++) {
      marked[i] = Values.cutOff(values[i], order);
    }
    return marked;
  }
}
