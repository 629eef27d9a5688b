package dev.bytegrad.rules.netlib.blas;

import static dev.bytegrad.rules.netlib.operands.RoutineTargets.BLAS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.SCALAR;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.algebra.MatrixForm;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import org.jspecify.annotations.Nullable;

/** Level 2, in full, banded and packed storage. */
final class MatrixVectorRules {
  private static final String ONTO_Y = STRIDED + SCALAR + STRIDED + ")";
  private static final String TRIANGLE = "(String,String,String,int";
  private static final String SYMMETRIC = "(String,int" + SCALAR;

  private MatrixVectorRules() {}

  @Rule(BLAS + "dgemv(String,int,int" + SCALAR + STRIDED + ONTO_Y)
  @Rule(BLAS + "dgbmv(String,int,int,int,int" + SCALAR + STRIDED + ONTO_Y)
  static @Nullable Object generalProduct(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean transposed = in.isTransposed();
    int m = in.size();
    int n = in.size();
    if (m == 0 || n == 0) {
      m = n = 0; // Then y is not even scaled.
    }
    Band band =
        call.name().equals("dgbmv") ? new Band(m, n, in.size(), in.size()) : Band.full(m, n);
    return routine.product(
        in.scalar(),
        MatrixForm.of(band, transposed),
        in.principal(band),
        routine.vector(transposed ? m : n),
        in.scalar(),
        routine.vector(transposed ? n : m));
  }

  @Rule(BLAS + "dsymv" + SYMMETRIC + STRIDED + ONTO_Y)
  @Rule(BLAS + "dspmv" + SYMMETRIC + DENSE + ONTO_Y)
  @Rule(BLAS + "dsbmv(String,int,int" + SCALAR + STRIDED + ONTO_Y)
  static @Nullable Object symmetricProduct(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    Band band = in.triangle(in.isUpper());
    double alpha = in.scalar();
    ArrayOperand a = in.principal(band);
    ArrayOperand x = routine.vector(band.rows());
    double beta = in.scalar();
    ArrayOperand y = routine.vector(band.rows());
    if (band.isUpper() && !call.name().equals("dsbmv") && in.implementation().hasOwnLoops()) {
      // Those loops compute something else for a backward vector.
      Fallback.unless(x.step() > 0 && y.step() > 0);
    }
    return routine.product(alpha, MatrixForm.mirrored(band), a, x, beta, y);
  }

  @Rule(BLAS + "dtrmv" + TRIANGLE + STRIDED + STRIDED + ")")
  @Rule(BLAS + "dtrsv" + TRIANGLE + STRIDED + STRIDED + ")")
  @Rule(BLAS + "dtpmv" + TRIANGLE + DENSE + STRIDED + ")")
  @Rule(BLAS + "dtpsv" + TRIANGLE + DENSE + STRIDED + ")")
  @Rule(BLAS + "dtbmv" + TRIANGLE + ",int" + STRIDED + STRIDED + ")")
  @Rule(BLAS + "dtbsv" + TRIANGLE + ",int" + STRIDED + STRIDED + ")")
  static @Nullable Object triangular(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean upper = in.isUpper();
    boolean transposed = in.isTransposed();
    boolean unit = in.isUnit();
    Band band = in.triangle(upper).unitIf(unit);
    return routine.triangular(
        1, MatrixForm.of(band, transposed), in.principal(band), routine.vector(band.rows()));
  }

  @Rule(BLAS + "dger(int,int" + SCALAR + STRIDED + STRIDED + STRIDED + ")")
  static @Nullable Object dger(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    int m = in.size();
    int n = in.size();
    double alpha = in.scalar();
    ArrayOperand x = routine.vector(m);
    // The library's own loops begin a backward x as if it had n entries.
    Fallback.unless(x.step() > 0 || m == n || !in.implementation().hasOwnLoops());
    return routine.outer(alpha, x, routine.vector(n), false, 1, in.matrix(m, n));
  }

  @Rule(BLAS + "dsyr" + SYMMETRIC + STRIDED + STRIDED + ")")
  @Rule(BLAS + "dspr" + SYMMETRIC + STRIDED + DENSE + ")")
  @Rule(BLAS + "dsyr2" + SYMMETRIC + STRIDED + STRIDED + STRIDED + ")")
  @Rule(BLAS + "dspr2" + SYMMETRIC + STRIDED + STRIDED + DENSE + ")")
  static @Nullable Object symmetricUpdate(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    Band band = in.triangle(in.isUpper());
    double alpha = in.scalar();
    boolean rankTwo = call.name().endsWith("2");
    ArrayOperand x = routine.vector(band.rows());
    ArrayOperand y = rankTwo ? routine.vector(band.rows()) : x;
    return routine.outer(alpha, x, y, rankTwo, 1, in.principal(band));
  }
}
