package dev.bytegrad.rules.netlib.blas;

import static dev.bytegrad.rules.netlib.operands.RoutineTargets.BLAS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.SCALAR;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.algebra.MatrixForm;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import org.jspecify.annotations.Nullable;

/** Level 3. A matrix that acts from the right is its transpose acting on the others' transposes. */
final class MatrixMatrixRules {
  private static final String ONTO_C = STRIDED + SCALAR + STRIDED + ")";
  private static final String TWO_SIZES = "(String,String,int,int" + SCALAR;
  private static final String TRIANGULAR =
      "(String,String,String,String,int,int" + SCALAR + STRIDED + STRIDED + ")";

  private MatrixMatrixRules() {}

  @Rule(BLAS + "dgemm(String,String,int,int,int" + SCALAR + STRIDED + ONTO_C)
  static @Nullable Object dgemm(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean aTransposed = in.isTransposed();
    boolean bTransposed = in.isTransposed();
    int m = in.size();
    int n = in.size();
    int k = in.size();
    Band band = aTransposed ? Band.full(k, m) : Band.full(m, k);
    return routine.product(
        in.scalar(),
        MatrixForm.of(band, aTransposed),
        in.principal(band),
        in.matrix(k, n, bTransposed),
        in.scalar(),
        in.matrix(m, n));
  }

  @Rule(BLAS + "dsymm" + TWO_SIZES + STRIDED + ONTO_C)
  static @Nullable Object dsymm(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean right = in.isRight();
    boolean upper = in.isUpper();
    Band sides = in.sides(right);
    Band band = Band.triangle(sides.rows(), upper);
    return routine.product(
        in.scalar(),
        MatrixForm.mirrored(band),
        in.principal(band),
        in.matrix(sides.rows(), sides.columns(), right),
        in.scalar(),
        in.matrix(sides.rows(), sides.columns(), right));
  }

  @Rule(BLAS + "dsyrk" + TWO_SIZES + ONTO_C)
  @Rule(BLAS + "dsyr2k" + TWO_SIZES + STRIDED + ONTO_C)
  static @Nullable Object symmetricUpdate(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean upper = in.isUpper();
    boolean transposed = in.isTransposed();
    Band band = in.triangle(upper);
    int k = in.size();
    double alpha = in.scalar();
    boolean both = call.name().equals("dsyr2k");
    ArrayOperand a = in.matrix(band.rows(), k, transposed);
    ArrayOperand b = both ? in.matrix(band.rows(), k, transposed) : a;
    return routine.outer(alpha, a, b, both, in.scalar(), in.principal(band));
  }

  @Rule(BLAS + "dtrmm" + TRIANGULAR)
  @Rule(BLAS + "dtrsm" + TRIANGULAR)
  static @Nullable Object triangular(Call call) {
    MatrixRoutine routine = new MatrixRoutine(call);
    RoutineCall in = routine.in;
    boolean right = in.isRight();
    boolean upper = in.isUpper();
    boolean transposed = in.isTransposed();
    boolean unit = in.isUnit();
    Band sides = in.sides(right);
    Band band = Band.triangle(sides.rows(), upper).unitIf(unit);
    return routine.triangular(
        in.scalar(),
        MatrixForm.of(band, transposed != right),
        in.principal(band),
        in.matrix(sides.rows(), sides.columns(), right));
  }
}
