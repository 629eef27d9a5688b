package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.recorder.MemoryBudget;
import dev.bytegrad.core.tape.TapeEquations;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a root whose Jacobian is singular, and warns of a point that is no root. A residual has
 * no scale of its own, so it is judged by the Newton step that it would take.
 *
 * @param tolerance how far from a root the solver was allowed to stop
 */
@SuppressWarnings("ArrayRecordComponent")
record RootCheck(Hazard hazard, double[] point, double[] residuals, double tolerance) {
  private static final double RELATIVE_STEP = 1e-3;

  /** For a root at 0. Solvers commonly stop within a tenth of this. */
  private static final double ABSOLUTE_STEP = 1e-5;

  /** The real Jacobian of a nested graph. */
  static CompressedRows jacobianOf(Graph graph) {
    return new GraphSweeps(realGraph(graph)).sparseJacobian();
  }

  static Graph realGraph(Graph graph) {
    return GraphVariants.withValues(
        graph, Values.real(graph.values()), Values.real(graph.constants()), false);
  }

  /** Whether one equation with this slope needs no report. */
  static boolean isRegular(double point, double residual, double slope, double tolerance) {
    return Math.abs(slope) <= Double.MAX_VALUE
        && isShort(Math.abs(residual / slope), Math.abs(point), tolerance);
  }

  /** The same for any number, given the factors of the transposed Jacobian if it has any. */
  static boolean isRegular(
      double[] point, double[] residuals, @Nullable SparseLu transposed, double tolerance) {
    return transposed != null
        && isShort(
            TrialPoint.norm(transposed.solveTransposed(residuals)),
            TrialPoint.norm(point),
            tolerance);
  }

  private static boolean isShort(double step, double size, double tolerance) {
    return step <= RELATIVE_STEP * size + ABSOLUTE_STEP + tolerance;
  }

  void report(@Nullable SparseLu transposed) {
    if (transposed == null) {
      hazard.refuse(RuleMessages.singularRoot(point.length, hazard.place()));
    } else if (!isRegular(point, residuals, transposed, tolerance)) {
      hazard.warn(Concerns.NOT_A_ROOT);
    }
  }

  /** A solver for the tape, which factorises only if the result depends on the root. */
  TapeEquations.AdjointSolver adjointSolver(@Nullable CompressedRows known, MemoryBudget budget) {
    if (known != null) {
      budget.reserve(known.bytes());
    }
    return (adjoints, rows) -> {
      SparseLu transposed = SparseLu.ofTransposed(known != null ? known : compressed(rows.get()));
      report(transposed);
      return transposed == null ? new double[adjoints.length] : transposed.solve(adjoints);
    };
  }

  private static CompressedRows compressed(double[][] rows) {
    int n = rows.length;
    CompressedRows matrix =
        new CompressedRows(n, new int[n + 1], new int[n * n], new double[n * n]);
    for (int i = 0; i < n; i++) {
      matrix.starts()[i + 1] = (i + 1) * n;
      for (int j = 0; j < n; j++) {
        matrix.indices()[i * n + j] = j;
        matrix.values()[i * n + j] = rows[i][j];
      }
    }
    return matrix;
  }
}
