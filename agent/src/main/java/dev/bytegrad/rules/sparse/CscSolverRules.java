package dev.bytegrad.rules.sparse;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.WhilePaused;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * EJML's sparse decompositions, and the solvers that are built on them. The operations of {@code
 * CommonOps_DSCC} and {@code SimpleMatrix} lead here.
 */
public final class CscSolverRules {
  static final String CSC = "org.ejml.sparse.csc.";

  private static final String CHOLESKY = CSC + "decomposition.chol.CholeskyUpLooking_DSCC#";
  private static final String LU = CSC + "decomposition.lu.LuUpLooking_DSCC#";
  private static final String QR = CSC + "decomposition.qr.QrLeftLookingDecomposition_DSCC#";
  private static final String CHOLESKY_SOLVER = CSC + "linsol.chol.LinearSolverCholesky_DSCC#";
  private static final String LU_SOLVER = CSC + "linsol.lu.LinearSolverLu_DSCC#";
  private static final String QR_SOLVER = CSC + "linsol.qr.LinearSolverQrLeftLooking_DSCC#";

  /** The decomposition that a solver is running on a thread, if its factors may stay real. */
  private static final ThreadLocal<@Nullable Object> HIDDEN = new ThreadLocal<>();

  /** The one whose own code is being recorded, to give its factors derivatives. */
  private static final ThreadLocal<@Nullable Object> REPEATED = new ThreadLocal<>();

  /**
   * Those that a solver has handed out. The program may keep their factors, and read them later.
   */
  private static final Map<Object, Boolean> SHOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private CscSolverRules() {}

  /** Lets the factors stay real, unless the program may have them in hand. */
  @Rule(CHOLESKY_SOLVER + "setA")
  @Rule(LU_SOLVER + "setA")
  @Rule(QR_SOLVER + "setA")
  public static @Nullable Object setMatrix(Call call) {
    Object decomposition = decompositionOf(call);
    CscDecomposition last = CscDecomposition.KNOWN.get(decomposition);
    boolean isShown = SHOWN.containsKey(decomposition) || (last != null && last.isPublished());
    HIDDEN.set(isShown ? null : decomposition);
    try {
      return call.recorded();
    } finally {
      HIDDEN.remove();
    }
  }

  /** Notes that it may. */
  @Rule(CHOLESKY_SOLVER + "getDecomposition")
  @Rule(LU_SOLVER + "getDecomposition")
  @Rule(QR_SOLVER + "getDecomposition")
  public static @Nullable Object show(Call call) {
    SHOWN.put(decompositionOf(call), true);
    return call.recorded();
  }

  /** The numerical part of each decomposition, which follows any reordering by the user's code. */
  @WhilePaused
  @Rule(CHOLESKY + "performDecomposition")
  @Rule(LU + "performLU")
  @Rule(QR + "performDecomposition")
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable Object decompose(Call call) {
    Object owner = call.receiver();
    Fallback.unless(owner != REPEATED.get());
    CscDecomposition.KNOWN.remove(owner);
    CscDecomposition.Algorithm method = CscDecomposition.Algorithm.of(owner);
    Activity activity = CscMatrix.activityOf(call.argument(0));
    if (activity == Activity.PASSIVE) {
      return call.plain();
    }
    CscMatrix matrix = CscMatrix.of(call.argument(0));
    boolean isHidden = owner == HIDDEN.get() && activity == Activity.TAPE;
    Fallback.unless(!Pauses.isPaused() && matrix.hasDistinctPlaces());
    Fallback.unless(
        switch (method) {
          case CHOLESKY -> activity == Activity.TAPE;
          case LU -> matrix.height() == matrix.width();
          case QR -> isHidden;
        });
    call.setArgument(0, CscMatrix.realTwin(call.typeOf(0), call.argument(0)));
    Object succeeded = call.plain();
    if (!Boolean.FALSE.equals(succeeded)) {
      CscDecomposition.remember(owner, matrix);
      if (!isHidden) {
        CscDecomposition.publish(owner);
      }
    }
    return succeeded;
  }

  /**
   * The size of a column's largest entry. A recorded QR decomposition only scales by it, so equal
   * entries are no tie.
   */
  @Rule("org.ejml.dense.row.decomposition.qr.QrHelperFunctions_DDRM#findMax")
  public static Object scaleOfColumn(Call call) {
    int from = call.<Integer>argument(1);
    double[] column =
        Arrays.copyOfRange(call.<double[]>argument(0), from, from + call.<Integer>argument(2));
    Fallback.unless(Activity.of(column) != Activity.PASSIVE);
    double[] real = Values.real(column);
    int largest = 0;
    for (int i = 0; i < real.length; i++) {
      largest = Math.abs(real[i]) > Math.abs(real[largest]) ? i : largest;
    }
    Fallback.unless(Math.abs(real[largest]) > 0);
    call.paused();
    double scale = Math.abs(column[largest]);
    Values.guardAtMost(Double.MIN_VALUE, scale);
    for (double entry : column) {
      Values.guardAtMost(entry, scale);
      Values.guardAtMost(-entry, scale);
    }
    return Engine.box(scale);
  }

  /** Everything that reads the factors. */
  @Rule(CHOLESKY + "getL")
  @Rule(CHOLESKY + "getT")
  @Rule(CHOLESKY + "computeDeterminant")
  @Rule(LU + "getL")
  @Rule(LU + "getU")
  @Rule(LU + "getLower")
  @Rule(LU + "getUpper")
  @Rule(LU + "computeDeterminant")
  @Rule(QR + "getQ")
  @Rule(QR + "getR")
  @Rule(QR + "getV")
  @Rule(QR + "getBeta")
  public static @Nullable Object readFactors(Call call) {
    CscDecomposition.publish(call.receiver());
    return call.recorded();
  }

  /** A solve with dense right-hand sides. */
  @Rule(CHOLESKY_SOLVER + "solve(DMatrixRMaj,DMatrixRMaj)")
  @Rule(LU_SOLVER + "solve(DMatrixRMaj,DMatrixRMaj)")
  @Rule(QR_SOLVER + "solve(DMatrixRMaj,DMatrixRMaj)")
  public static @Nullable Object solve(Call call) {
    new CscSolve(call).dense(call);
    return null;
  }

  /** A solve with sparse ones. */
  @Rule(CHOLESKY_SOLVER + "solveSparse(DMatrixSparseCSC,DMatrixSparseCSC)")
  @Rule(LU_SOLVER + "solveSparse(DMatrixSparseCSC,DMatrixSparseCSC)")
  @Rule(QR_SOLVER + "solveSparse(DMatrixSparseCSC,DMatrixSparseCSC)")
  public static @Nullable Object solveSparse(Call call) {
    new CscSolve(call).sparse(call);
    return null;
  }

  /** The library returns a constant once it finds that the matrix is singular. */
  @Rule(CSC + "CommonOps_DSCC#det")
  public static Object determinant(Call call) {
    double[] entries = CscMatrix.of(call.argument(0)).values();
    Double result = (Double) Objects.requireNonNull(call.recorded());
    return Values.isActive(result)
        ? result
        : Engine.box(
            UnknownDerivatives.of(new double[] {result}, entries, Concerns.SINGULAR_DETERMINANT)[
                0]);
  }

  /** That of a solver. */
  static Object decompositionOf(Call call) {
    String solver = call.owner().getSimpleName();
    return Members.get(
        call.receiver(),
        solver.contains("Cholesky") ? "cholesky" : solver.contains("Qr") ? "qr" : "decomposition");
  }

  /** Runs a QR decomposition again, recorded. It finds the same factors. */
  static void recordQr(Object owner, CscMatrix matrix) {
    Object given =
        Members.make(Members.get(owner, "R").getClass(), matrix.height(), matrix.width(), 0);
    Members.set(given, "col_idx", matrix.starts());
    Members.set(given, "nz_rows", matrix.rows());
    Members.set(given, "nz_values", matrix.values());
    REPEATED.set(owner);
    try {
      Members.invoke(owner, "performDecomposition", given);
    } finally {
      REPEATED.remove();
    }
  }
}
