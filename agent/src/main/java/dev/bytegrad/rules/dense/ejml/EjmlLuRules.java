package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Caveats;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Determinants;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Pivots;
import dev.bytegrad.rules.dense.math.Solves;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The LU decomposition and its solver, on which solves, inverses and determinants rest. */
final class EjmlLuRules {
  private static final String BASE = ROW + "decomposition.lu.LUDecompositionBase_DDRM#";
  private static final String FIXED = "org.ejml.dense.fixed.CommonOps_DDF";
  private static final String FACTORS = "dataLU";

  /** The matrices whose pivots do not give their determinants' derivatives. */
  private static final Attachments<Dense> NEARLY_SINGULAR = new Attachments<>();

  private EjmlLuRules() {}

  @Rule(ROW + "decomposition.lu.LUDecompositionAlt_DDRM#decompose(DMatrixRMaj)")
  static @Nullable Object decompose(Call call) {
    Object decomposition = DMatrices.requireOwn(call.receiver());
    Object matrix = call.argument(0);
    Dense a = DMatrices.read(matrix);
    NEARLY_SINGULAR.remove(decomposition);
    boolean isBlock = BlockSizes.isLarge(a.rows, a.columns) && a.activity() != Activity.GRAPH;
    if (isBlock) {
      Members.require(decomposition, FACTORS, "pivot");
      call.setArgument(0, DMatrices.real(matrix));
    }
    Object result = isBlock ? call.plain() : call.ignoringTies();
    Dense lu = Dense.of(a.rows, a.columns, Members.get(decomposition, FACTORS));
    if (isBlock) {
      lu.setAll(
          Pivots.anyIsZero(lu)
              ? Caveats.spoiled(a, lu)
              : Factors.lu(a, orderOf(decomposition, a.rows), lu, JAVA));
    }
    if (a.rows == a.columns && !Pivots.giveDeterminant(a.rows, k -> lu.get(k, k))) {
      NEARLY_SINGULAR.put(decomposition, a, a.data);
    }
    return result;
  }

  @Rule(BASE + "computeDeterminant")
  static @Nullable Object determinant(Call call) {
    Dense a = NEARLY_SINGULAR.get(call.receiver());
    if (a == null) {
      return call.recorded();
    }
    Object complex = Fallback.unlessNull(call.paused());
    double value = Members.get(complex, "real");
    Members.set(complex, "real", Determinants.determinant(a, value, JAVA));
    return complex;
  }

  @Rule(BASE + "getLower(DMatrixRMaj)")
  @Rule(BASE + "getUpper(DMatrixRMaj)")
  @Rule(BASE + "getLU")
  static @Nullable Object factor(Call call) {
    Pivots.warnOfTies(DMatrices.view(Members.get(call.receiver(), "LU")));
    return call.recorded();
  }

  /** It skips the zeros that a vector begins with, and so would lose their derivatives. */
  @Rule(BASE + "_solveVectorInternal")
  static @Nullable Object solveVector(Call call) {
    double[] vector = call.argument(0);
    if (!hasActiveZero(vector)) {
      return call.recorded();
    }
    Object decomposition = call.receiver();
    Dense lu = squareFactorsOf(decomposition);
    int[] order = orderOf(decomposition, lu.rows);
    Dense x = Dense.of(lu.rows, 1, vector);
    Dense b = x.snapshot();
    call.paused();
    x.setAll(Solves.byLu(lu, order, b, x.real(), JAVA));
    return null;
  }

  @Rule(ROW + "linsol.lu.LinearSolverLu_DDRM#solve(DMatrixRMaj,DMatrixRMaj)")
  static @Nullable Object solve(Call call) {
    Object given = call.argument(0);
    int n = DMatrices.rows(given);
    if (!BlockSizes.isLarge(n, n, DMatrices.columns(given))) {
      return call.recorded();
    }
    Fallback.unless(!Members.<Boolean>get(call.receiver(), "doImprove"));
    Dense b = DMatrices.read(given);
    DMatrices.requireApart(call.argument(1));
    // The solution may go where the right-hand side is.
    call.setArgument(0, DMatrices.real(given));
    return solveFor(call, b, call.argument(1));
  }

  @Rule(ROW + "linsol.lu.LinearSolverLuBase_DDRM#invert(DMatrixRMaj)")
  static @Nullable Object invert(Call call) {
    Object output = call.argument(0);
    int n = DMatrices.rows(output);
    DMatrices.requireOwn(Members.get(call.receiver(), "decomp"));
    DMatrices.requireApart(output);
    return n < BlockSizes.LEAST_ORDER
        ? call.ignoringTies()
        : solveFor(call, Dense.identity(n), output);
  }

  /** The largest entry is only a scale, which cancels. */
  @Rule(ROW + "misc.UnrolledInverseFromMinor_DDRM#inv")
  @Rule(FIXED + "2#invert")
  @Rule(FIXED + "3#invert")
  @Rule(FIXED + "4#invert")
  @Rule(FIXED + "5#invert")
  static @Nullable Object invertSmall(Call call) {
    return call.ignoringTies();
  }

  private static @Nullable Object solveFor(Call call, Dense b, Object output) {
    Object solver = DMatrices.requireOwn(call.receiver());
    Object decomposition = DMatrices.requireOwn(Members.get(solver, "decomp"));
    Dense lu = squareFactorsOf(decomposition);
    int n = lu.rows;
    DMatrices.requireApart(output, Members.<Object>get(decomposition, "LU"));
    Fallback.unless(b.rows == n);
    if (Activity.of(lu.data, b.data) == Activity.GRAPH) {
      return call.ignoringTies();
    }
    Object replica = Members.make(solver.getClass(), realCopyOf(decomposition));
    for (String field : List.of("A", "numRows", "numCols")) {
      Members.set(replica, field, Members.get(solver, field));
    }
    call.setReceiver(replica);
    call.plain();
    DMatrices.update(output, x -> Solves.byLu(lu, orderOf(decomposition, n), b, x, JAVA));
    Dense.of(n, 1, Members.get(decomposition, "vv"))
        .setAll(DMatrices.view(output).part(0, b.columns - 1, n, 1));
    return null;
  }

  private static Object realCopyOf(Object decomposition) {
    Object copy = Members.make(decomposition.getClass());
    Object factors = DMatrices.real(Members.get(decomposition, "LU"));
    Members.set(copy, "LU", factors);
    Members.set(copy, FACTORS, DMatrices.data(factors));
    for (String field : List.of("m", "n", "indx", "vv")) {
      Members.set(copy, field, Members.get(decomposition, field));
    }
    return copy;
  }

  private static Dense squareFactorsOf(Object decomposition) {
    Dense lu = DMatrices.view(Members.get(decomposition, "LU"));
    Fallback.unless(lu.rows == lu.columns);
    return lu;
  }

  private static int[] orderOf(Object decomposition, int rows) {
    return Arrays.copyOf(Members.<int[]>get(decomposition, "pivot"), rows);
  }

  private static boolean hasActiveZero(double[] vector) {
    for (double entry : vector) {
      if (Values.isActive(entry) && Values.real(entry) == 0) {
        return true;
      }
    }
    return false;
  }
}
