package dev.bytegrad.rules.netlib.lapack;

import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.given;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.put;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.result;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INFO;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INTEGERS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.LAPACK;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Permutations;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** General matrices, by elimination. */
final class LuRules {
  private static final String FACTORS = STRIDED + INTEGERS;

  private LuRules() {}

  @Rule(LAPACK + "dgetrf(int,int" + FACTORS + INFO)
  @Rule(LAPACK + "dgetf2(int,int" + FACTORS + INFO)
  static @Nullable Object dgetrf(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    int m = routine.in.size();
    int n = routine.in.size();
    ArrayOperand a = routine.in.matrix(m, n).written();
    Supplier<int[]> swaps = routine.in.integers(Math.min(m, n));
    return routine.run(() -> factor(routine, a, PivotedFactors.orderOf(swaps.get(), m)));
  }

  @Rule(LAPACK + "dgesv(int,int" + FACTORS + STRIDED + INFO)
  static @Nullable Object dgesv(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    int n = routine.in.size();
    int width = routine.in.size();
    ArrayOperand a = routine.in.matrix(n, n).written();
    Supplier<int[]> swaps = routine.in.integers(n);
    ArrayOperand b = routine.in.matrix(n, width).written();
    // With no right-hand side, some libraries factor the matrix and others do not.
    Fallback.unless(width > 0);
    return routine.run(
        () -> {
          int[] order = PivotedFactors.orderOf(swaps.get(), n);
          Dense lu = factor(routine, a, order);
          if (routine.info() > 0) {
            b.restoreUnchanged();
          } else {
            put(b, Solves.byLu(lu, order, given(b), result(b), routine.kernel()));
          }
        });
  }

  @Rule(LAPACK + "dgetrs(String,int,int" + FACTORS + STRIDED + INFO)
  static @Nullable Object dgetrs(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    boolean transposed = routine.in.isTransposed();
    int n = routine.in.size();
    int width = routine.in.size();
    ArrayOperand lu = routine.in.matrix(n, n);
    int[] order = PivotedFactors.orderOf(routine.in.integers(n).get(), n);
    ArrayOperand b = routine.in.matrix(n, width).written();
    return routine.run(
        () ->
            put(
                b,
                transposed
                    ? solveTransposed(given(lu), order, given(b), result(b), routine.kernel())
                    : Solves.byLu(given(lu), order, given(b), result(b), routine.kernel())));
  }

  @Rule(LAPACK + "dgetri(int" + FACTORS + STRIDED + INFO)
  static @Nullable Object dgetri(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    int n = routine.in.size();
    ArrayOperand a = routine.in.matrix(n, n).written();
    int[] order = PivotedFactors.orderOf(routine.in.integers(n).get(), n);
    routine.in.workspace();
    return routine.runUnlessSingular(
        a,
        () -> put(a, Solves.byLu(given(a), order, Dense.identity(n), result(a), routine.kernel())));
  }

  private static Dense factor(LapackRoutine routine, ArrayOperand a, int[] order) {
    if (!a.taken().isActive()) {
      return result(a);
    }
    Dense lu = PivotedFactors.handles(given(a), order, result(a), routine.info(), routine.kernel());
    put(a, lu);
    return lu;
  }

  private static Dense solveTransposed(
      Dense lu, int[] order, Dense b, Dense x, ProductKernel kernel) {
    Dense half = Solves.triangular(lu.transposed(), Triangle.LOWER, b, kernel);
    return Solves.triangular(lu.transposed(), Triangle.UNIT_UPPER, half, x.rowsIn(order), kernel)
        .rowsIn(Permutations.inverse(order));
  }
}
