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
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.algebra.DoubleSubstitution;
import dev.bytegrad.rules.netlib.algebra.MatrixForm;
import dev.bytegrad.rules.netlib.algebra.Taken;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import org.jspecify.annotations.Nullable;

/** Positive definite matrices, in full or packed storage. */
final class CholeskyRules {
  private static final String MATRIX = "(String,int";
  private static final String SYSTEM = "(String,int,int";

  /** For fewer right-hand sides, filling the factor out to a square costs more than the solve. */
  private static final int MANY_SIDES = 4;

  private CholeskyRules() {}

  @Rule(LAPACK + "dpotrf" + MATRIX + STRIDED + INFO)
  @Rule(LAPACK + "dpotf2" + MATRIX + STRIDED + INFO)
  @Rule(LAPACK + "dpptrf" + MATRIX + DENSE + INFO)
  static @Nullable Object decompose(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    ArrayOperand a = routine.in.principal(routine.in.triangle(routine.in.isUpper())).written();
    return routine.run(() -> factor(routine, a));
  }

  @Rule(LAPACK + "dposv" + SYSTEM + STRIDED + STRIDED + INFO)
  @Rule(LAPACK + "dppsv" + SYSTEM + DENSE + STRIDED + INFO)
  @Rule(LAPACK + "dpotrs" + SYSTEM + STRIDED + STRIDED + INFO)
  @Rule(LAPACK + "dpptrs" + SYSTEM + DENSE + STRIDED + INFO)
  static @Nullable Object solve(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    Band band = routine.in.triangle(routine.in.isUpper());
    int width = routine.in.size();
    boolean factors = call.name().endsWith("sv");
    ArrayOperand a = factors ? routine.in.principal(band).written() : routine.in.principal(band);
    ArrayOperand b = routine.in.matrix(band.rows(), width).written();
    return routine.run(
        () -> {
          Taken factor = factors ? factor(routine, a) : a.taken();
          if (routine.info() > 0) {
            b.restoreUnchanged();
          } else if (width < MANY_SIDES) {
            MatrixForm l = MatrixForm.of(band, band.isUpper());
            b.write(new DoubleSubstitution(l, factor, b.taken(), width).attachTo(b.read()));
          } else {
            Dense l = lower(band, OperandMatrices.byColumns(band, factor.given()));
            put(b, Solves.byCholesky(l, given(b), result(b), routine.kernel()));
          }
        });
  }

  @Rule(LAPACK + "dpotri" + MATRIX + STRIDED + INFO)
  @Rule(LAPACK + "dpptri" + MATRIX + DENSE + INFO)
  static @Nullable Object invert(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    Band band = routine.in.triangle(routine.in.isUpper());
    ArrayOperand a = routine.in.principal(band).written();
    return routine.runUnlessSingular(
        a,
        () -> {
          Dense inverse = Triangle.LOWER.mirror(lower(band, result(a)));
          put(a, Solves.inverseByCholesky(lower(band, given(a)), inverse, routine.kernel()));
        });
  }

  /** Gives the factor its derivatives, and returns its entries. */
  private static Taken factor(LapackRoutine routine, ArrayOperand a) {
    Band band = a.band();
    double[] real = a.read();
    if (routine.info() > 0) {
      routine.markUnfinished(a.taken(), a);
    } else if (a.taken().isActive()) {
      // The columns of one triangle are the rows of the other.
      Triangle stored = band.isUpper() ? Triangle.LOWER : Triangle.UPPER;
      double[] entries =
          Factors.packedCholesky(stored, a.taken().given(), real, band.rows(), routine.kernel());
      a.write(entries);
      return new Taken(entries, real, entries);
    }
    return Taken.of(real);
  }

  /** Turns the stored triangle into the lower one, or back. */
  private static Dense lower(Band band, Dense matrix) {
    return band.isUpper() ? matrix.transposed() : matrix;
  }
}
