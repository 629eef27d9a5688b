package dev.bytegrad.rules.netlib.lapack;

import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.given;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.leftOf;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.pin;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.put;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.result;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INFO;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INTEGERS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.LAPACK;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.SCALAR;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Eigenpairs;
import dev.bytegrad.rules.dense.math.Triangle;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues and vectors of symmetric matrices. Only the library knows which signs it gives
 * the vectors elsewhere, so a replay stops at any other matrix if the program sees them.
 */
final class SymmetricEigenRules {
  private static final String SIMPLE = "(String,String,int" + STRIDED + DENSE + STRIDED;
  private static final String INTEGER_WORK = INTEGERS + ",int";
  private static final String RANGE = SCALAR + SCALAR + ",int,int" + SCALAR + ",intW";

  private SymmetricEigenRules() {}

  @Rule(LAPACK + "dsyev" + SIMPLE + INFO)
  @Rule(LAPACK + "dsyevd" + SIMPLE + INTEGER_WORK + INFO)
  static @Nullable Object all(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (call.name().equals("dsyev") ? routine.answersQuery(1) : routine.answersQuery(1, 4)) {
      return null;
    }
    RoutineCall in = routine.in;
    boolean withVectors = in.option("NV") == 'V';
    Band half = in.triangle(in.isUpper());
    int n = half.rows();
    ArrayOperand a = in.principal(withVectors ? Band.full(n, n) : half).written();
    ArrayOperand w = in.adjacent(n).output();
    in.workspace();
    return routine.run(
        () -> {
          Dense matrix = mirror(half, a);
          Eigenpairs real =
              routine.info() > 0 || n == 0
                  ? null
                  : withVectors
                      ? new Eigenpairs(w.read(), result(a))
                      : routine.spectra().ofSymmetric(matrix);
          if (real == null) {
            routine.markUnfinished(a.taken(), a, w);
            return;
          }
          Eigenpairs handles =
              new Eigenpairs(w.read(), real.vectors()).handlesFor(matrix, routine.kernel());
          w.write(handles.values());
          if (withVectors) {
            matrix.pin();
            put(a, handles.vectors());
          }
        });
  }

  @Rule(
      LAPACK
          + "dsyevr(String,String,String,int"
          + STRIDED
          + RANGE
          + DENSE
          + STRIDED
          + INTEGERS
          + STRIDED
          + INTEGER_WORK
          + INFO)
  static @Nullable Object dsyevr(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1, 4)) {
      return null;
    }
    RoutineCall in = routine.in;
    boolean withVectors = in.option("NV") == 'V';
    char range = in.option("AVI");
    Band half = in.triangle(in.isUpper());
    int n = half.rows();
    ArrayOperand a = in.principal(half).written();
    double[] bounds = {in.scalar(), in.scalar()};
    int lowest = in.integer();
    int highest = in.integer();
    in.scalar();
    Object found = in.other();
    ArrayOperand w = in.adjacent(n).output();
    int most =
        range == 'I' ? highest - lowest + 1 : range == 'V' ? Math.min(n, in.roomForColumns(n)) : n;
    Fallback.unless(most >= 0);
    ArrayOperand z = in.matrix(withVectors ? n : 0, most).output();
    in.integers(0);
    in.workspace();
    return routine.run(
        () -> {
          if (withVectors || range == 'V') {
            pin(a);
            Values.pin(bounds);
          }
          int count = Members.<Integer>get(found, "val");
          select(routine, a, range == 'V' ? -1 : range == 'I' ? lowest - 1 : 0, count, w, z);
        });
  }

  /** Gives derivatives to {@code count} pairs, from the place {@code first} on if that is known. */
  private static void select(
      LapackRoutine routine, ArrayOperand a, int first, int count, ArrayOperand w, ArrayOperand z) {
    Dense matrix = mirror(a.band(), a);
    Eigenpairs whole =
        routine.info() > 0 || matrix.rows == 0 ? null : routine.spectra().ofSymmetric(matrix);
    if (whole == null) {
      routine.markUnfinished(a.taken(), w, z);
      return;
    }
    double[] values = w.read();
    Dense vectors = leftOf(result(z), count);
    int from = first >= 0 ? first : placeOf(values, count, whole.values());
    System.arraycopy(values, 0, whole.values(), from, count);
    whole.vectors().part(0, from, vectors.rows, count).setAll(vectors);
    Eigenpairs handles = whole.handlesFor(matrix, routine.kernel());
    putFirst(w, Dense.column(handles.values()).part(from, 0, count, 1));
    putFirst(z, handles.vectors().part(0, from, vectors.rows, count));
  }

  /** Where a run of values fits best among all. Counting by the bounds could differ by rounding. */
  private static int placeOf(double[] run, int count, double[] all) {
    IntToDoubleFunction misfit =
        from -> Math.abs(run[0] - all[from]) + Math.abs(run[count - 1] - all[from + count - 1]);
    int best = 0;
    for (int from = 1; count > 0 && from + count <= all.length; from++) {
      best = misfit.applyAsDouble(from) < misfit.applyAsDouble(best) ? from : best;
    }
    return best;
  }

  /** Fills the top left of an output. What the routine did not touch keeps its handles. */
  private static void putFirst(ArrayOperand output, Dense first) {
    output.restoreUnchanged();
    Dense whole = result(output);
    whole.part(0, 0, first.rows, first.columns).setAll(first);
    put(output, whole);
  }

  private static Dense mirror(Band half, ArrayOperand a) {
    return Triangle.of(!half.isUpper(), false).mirror(given(a));
  }
}
