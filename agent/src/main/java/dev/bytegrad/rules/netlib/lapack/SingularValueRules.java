package dev.bytegrad.rules.netlib.lapack;

import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.given;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.pin;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.put;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.result;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INFO;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INTEGERS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.LAPACK;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.SingularTriples;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import org.jspecify.annotations.Nullable;

/**
 * The singular value decomposition. Only the library knows which signs it gives the vectors
 * elsewhere, so a replay stops at any other matrix if the program sees them.
 */
final class SingularValueRules {
  private static final String ARRAYS = ",int,int" + STRIDED + DENSE + STRIDED + STRIDED + STRIDED;

  /** All vectors, as many as there are values, those over the matrix, or none. */
  private static final String JOBS = "ASON";

  private SingularValueRules() {}

  @Rule(LAPACK + "dgesvd(String,String" + ARRAYS + INFO)
  static @Nullable Object dgesvd(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    RoutineCall in = routine.in;
    return decompose(routine, in.option(JOBS), in.option(JOBS), in.size(), in.size());
  }

  @Rule(LAPACK + "dgesdd(String" + ARRAYS + INTEGERS + INFO)
  static @Nullable Object dgesdd(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(3)) {
      return null;
    }
    char job = routine.in.option(JOBS);
    int m = routine.in.size();
    int n = routine.in.size();
    // Only the longer vectors can go over the matrix.
    char shorter = job == 'O' ? 'A' : job;
    return decompose(routine, m < n ? shorter : job, m < n ? job : shorter, m, n);
  }

  private static @Nullable Object decompose(
      LapackRoutine routine, char left, char right, int m, int n) {
    int k = Math.min(m, n);
    Fallback.unless(k > 0);
    RoutineCall in = routine.in;
    ArrayOperand a = in.matrix(m, n).written();
    ArrayOperand s = in.adjacent(k).output();
    ArrayOperand u = in.matrix(isSeparate(left) ? m : 0, left == 'A' ? m : k).output();
    ArrayOperand vt = in.matrix(right == 'A' ? n : isSeparate(right) ? k : 0, n).output();
    in.workspace();
    return routine.run(
        () -> {
          Dense over = result(a);
          Dense lefts = left == 'O' ? over.part(0, 0, m, k) : result(u);
          Dense rights = right == 'O' ? over.part(0, 0, k, n) : result(vt);
          SingularTriples real = completed(routine, given(a), lefts, s.read(), rights.transposed());
          if (real == null) {
            routine.markUnfinished(a.taken(), a, s, u, vt);
            return;
          }
          SingularTriples handles = real.handlesFor(given(a), routine.kernel());
          s.write(handles.values());
          if (left != 'N' || right != 'N') {
            pin(a);
            lefts.setAll(handles.u());
            rights.setAll(handles.v().transposed());
            put(left == 'O' ? a : u, left == 'O' ? over : lefts);
            put(right == 'O' ? a : vt, right == 'O' ? over : rights);
          }
        });
  }

  /** The library's results, with vectors for a side that has none. It is null after a failure. */
  private static @Nullable SingularTriples completed(
      LapackRoutine routine, Dense a, Dense u, double[] values, Dense v) {
    boolean hasU = u.rows > 0;
    boolean hasV = v.columns > 0;
    if (routine.info() > 0) {
      return null;
    }
    if (hasU && hasV) {
      return new SingularTriples(u.copy(), values, v.copy());
    }
    WholeSpectra spectra = routine.spectra();
    SingularTriples own = spectra.ofGeneral(a);
    if (own == null) {
      return null;
    }
    return new SingularTriples(
        hasU ? u.copy() : hasV ? spectra.rightVectorsFor(v, own.transposed()) : own.u(),
        values,
        hasV ? v.copy() : hasU ? spectra.rightVectorsFor(u, own) : own.v());
  }

  private static boolean isSeparate(char job) {
    return job == 'A' || job == 'S';
  }
}
