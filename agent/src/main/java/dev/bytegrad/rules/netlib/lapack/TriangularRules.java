package dev.bytegrad.rules.netlib.lapack;

import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.given;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.put;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.result;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INFO;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.LAPACK;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import org.jspecify.annotations.Nullable;

/** Triangular matrices, in full or packed storage. */
final class TriangularRules {
  private static final String SYSTEM = "(String,String,String,int,int";
  private static final String MATRIX = "(String,String,int";

  private TriangularRules() {}

  @Rule(LAPACK + "dtrtrs" + SYSTEM + STRIDED + STRIDED + INFO)
  @Rule(LAPACK + "dtptrs" + SYSTEM + DENSE + STRIDED + INFO)
  static @Nullable Object solve(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    RoutineCall in = routine.in;
    boolean upper = in.isUpper();
    boolean transposed = in.isTransposed();
    boolean unit = in.isUnit();
    Band band = in.triangle(upper).unitIf(unit);
    int width = in.size();
    ArrayOperand t = in.principal(band);
    ArrayOperand b = in.matrix(band.rows(), width).written();
    return routine.runUnlessSingular(
        t,
        () -> {
          Dense matrix = transposed ? given(t).transposed() : given(t);
          Triangle shape = Triangle.of(upper == transposed, unit);
          put(b, Solves.triangular(matrix, shape, given(b), result(b), routine.kernel()));
        });
  }

  @Rule(LAPACK + "dtrtri" + MATRIX + STRIDED + INFO)
  @Rule(LAPACK + "dtptri" + MATRIX + DENSE + INFO)
  static @Nullable Object invert(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    boolean upper = routine.in.isUpper();
    boolean unit = routine.in.isUnit();
    ArrayOperand t = routine.in.principal(routine.in.triangle(upper).unitIf(unit)).written();
    Triangle shape = Triangle.of(!upper, unit);
    return routine.runUnlessSingular(
        t,
        () -> {
          Dense identity = Dense.identity(t.band().rows());
          Dense inverse = shape.cutFrom(result(t));
          put(t, Solves.triangular(given(t), shape, identity, inverse, routine.kernel()));
        });
  }
}
