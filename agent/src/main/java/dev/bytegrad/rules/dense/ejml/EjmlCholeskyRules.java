package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.BLOCK;
import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Caveats;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Solves;
import org.jspecify.annotations.Nullable;

/** The Cholesky decompositions, which work in place, and their solvers. */
final class EjmlCholeskyRules {
  private static final String SOLVER = ROW + "linsol.chol.LinearSolverChol_DDRM#";
  private static final String BLOCK_SOLVER = BLOCK + "linsol.chol.CholeskyOuterSolver";

  private EjmlCholeskyRules() {}

  /** Whichever factor is wanted, it reads the upper triangle. */
  @Rule(ROW + "decomposition.chol.CholeskyDecompositionCommon_DDRM#decompose(DMatrixRMaj)")
  static @Nullable Object byRows(Call call) {
    return decompose(call, false);
  }

  /** It reads the triangle that it writes. */
  @Rule(BLOCK + "decomposition.chol.CholeskyOuterForm_DDRB#decompose(DMatrixRBlock)")
  @Rule(BLOCK + "decomposition.chol.CholeskyOuterForm_MT_DDRB#decompose(DMatrixRBlock)")
  static @Nullable Object byBlocks(Call call) {
    return decompose(call, true);
  }

  @Rule(SOLVER + "solveLower")
  @Rule(SOLVER + "solveUpper")
  static @Nullable Object solve(Call call) {
    Object factor = call.argument(0);
    Object given = call.argument(1);
    Object output = call.argument(2);
    int n = DMatrices.rows(factor);
    if (!BlockSizes.isLarge(n, n, DMatrices.columns(given))) {
      return call.recorded();
    }
    Dense l = DMatrices.view(factor).turnedIf(call.name().equals("solveUpper"));
    Dense b = DMatrices.read(given);
    double[] work = call.argument(3);
    DMatrices.requireApart(output, factor);
    Fallback.unless(l.columns == n && b.rows == n && work.length >= n);
    Fallback.unless(DMatrices.rows(output) == n && DMatrices.columns(output) == b.columns);
    if (Activity.of(l.data, b.data) == Activity.GRAPH) {
      return call.recorded();
    }
    call.setArgument(0, DMatrices.real(factor));
    call.setArgument(1, DMatrices.real(given));
    call.plain();
    DMatrices.update(output, x -> Solves.byCholesky(l, b, x, JAVA));
    Dense.of(n, 1, work).setAll(DMatrices.view(output).part(0, b.columns - 1, n, 1));
    return null;
  }

  @Rule(SOLVER + "setToInverseL")
  @Rule(SOLVER + "setToInverseU")
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Object invert(Call call) {
    Object solver = call.receiver();
    int n = DMatrices.columns(solver);
    double[] output = call.argument(0);
    Dense factor = Dense.of(n, n, Members.get(solver, "t"));
    if (!BlockSizes.isLarge(n, n) || factor.activity() == Activity.GRAPH) {
      return call.recorded();
    }
    Fallback.unless(output != factor.data && output.length >= n * n);
    Object replica = Members.make(call.owner(), Members.<Object>get(solver, "decomposer"));
    Members.set(replica, "numCols", n);
    Members.set(replica, "t", factor.real().data);
    call.setReceiver(replica);
    call.plain();
    Dense x = Dense.of(n, n, output);
    x.setAll(Solves.inverseByCholesky(factor.turnedIf(call.name().endsWith("U")), x, JAVA));
    return null;
  }

  /** It solves in place, and then copies the solution if there is a place for it. */
  @Rule(BLOCK_SOLVER + "_DDRB#solve(DMatrixRBlock,DMatrixRBlock)")
  @Rule(BLOCK_SOLVER + "_MT_DDRB#solve(DMatrixRBlock,DMatrixRBlock)")
  static @Nullable Object solveByBlocks(Call call) {
    Object given = call.argument(0);
    Object output = call.optional(1);
    Dense b = DMatrices.read(given);
    Dense l = takeBlockFactor(call, b);
    if (output != null) {
      DMatrices.requireApart(output);
    }
    DMatrices.makeReal(given);
    call.plain();
    DMatrices.update(given, x -> Solves.byCholesky(l, b, x, JAVA));
    if (output != null) {
      DMatrices.write(output, DMatrices.view(given));
    }
    return null;
  }

  @Rule(BLOCK_SOLVER + "_DDRB#invert(DMatrixRBlock)")
  @Rule(BLOCK_SOLVER + "_MT_DDRB#invert(DMatrixRBlock)")
  static @Nullable Object invertByBlocks(Call call) {
    Object output = call.argument(0);
    Dense old = DMatrices.read(output);
    Fallback.unless(old.rows == old.columns);
    Dense l = takeBlockFactor(call, old);
    DMatrices.makeReal(output);
    call.plain();
    DMatrices.update(output, x -> Solves.inverseByCholesky(l, x, JAVA));
    return null;
  }

  private static @Nullable Object decompose(Call call, boolean readsOwnTriangle) {
    Object matrix = call.argument(0);
    int n = DMatrices.rows(matrix);
    if (n < BlockSizes.LEAST_ORDER) {
      return call.recorded();
    }
    boolean lower = Members.get(DMatrices.requireOwn(call.receiver()), "lower");
    Dense a = DMatrices.read(matrix);
    if (a.columns != n || a.activity() == Activity.GRAPH) {
      return call.recorded();
    }
    DMatrices.write(matrix, a.real());
    boolean succeeded = false;
    try {
      succeeded = Boolean.TRUE.equals(call.plain());
    } finally {
      if (!succeeded) {
        DMatrices.update(matrix, left -> Caveats.spoiled(a, left));
      }
    }
    if (succeeded) {
      Dense read = a.turnedIf(!(readsOwnTriangle && lower));
      DMatrices.update(
          matrix, t -> Factors.cholesky(read, t.turnedIf(!lower), JAVA).turnedIf(!lower));
    }
    return succeeded;
  }

  /** Has the original run on a solver with the real factor, and returns the lower one's handles. */
  private static Dense takeBlockFactor(Call call, Dense b) {
    Object solver = call.receiver();
    Object decomposer = Members.get(solver, "decomposer");
    Object factor = Members.get(decomposer, "T");
    Object blockLength = Members.get(solver, "blockLength");
    boolean lower = Members.get(decomposer, "lower");
    int n = DMatrices.rows(factor);
    DMatrices.requireApart(call.argument(0), factor);
    Fallback.unless(b.rows == n && BlockSizes.isLarge(n, n, b.columns));
    Fallback.unless(blockLength.equals(Members.get(call.argument(0), "blockLength")));
    Dense t = DMatrices.view(factor);
    Fallback.unless(Activity.of(t.data, b.data) != Activity.GRAPH);
    Object replica = Members.make(call.owner(), lower);
    Members.set(replica, "blockLength", blockLength);
    Members.set(Members.get(replica, "decomposer"), "T", DMatrices.real(factor));
    call.setReceiver(replica);
    return t.turnedIf(!lower);
  }
}
