package dev.bytegrad.rules.netlib.lapack;

import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.given;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.leftOf;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.put;
import static dev.bytegrad.rules.netlib.lapack.OperandMatrices.result;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.INFO;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.LAPACK;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Reflections;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The QR decomposition, and least squares. */
final class QrRules {
  private static final String REFLECTIONS = STRIDED + DENSE;

  /** Outside these sizes dgels scales its matrix, or does not factor it at all. */
  private static final double SMALLEST = 1e-290;

  private static final double LARGEST = 1e290;

  private QrRules() {}

  @Rule(LAPACK + "dgeqrf(int,int" + REFLECTIONS + STRIDED + INFO)
  static @Nullable Object dgeqrf(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    ArrayOperand a = routine.in.matrix(routine.in.size(), routine.in.size()).written();
    ArrayOperand tau = routine.in.adjacent(Math.min(a.band().rows(), a.band().columns())).output();
    routine.in.workspace();
    return routine.run(
        () -> {
          Reflections handles = new Reflections(result(a), tau.read()).handlesFor(given(a));
          put(a, handles.packed());
          tau.write(handles.scales());
          double[] scales = handles.scales();
          // The last row is never reflected, so it has no sign to choose.
          for (int k = 0; k < Math.min(scales.length, a.band().rows() - 1); k++) {
            Reflections.warnOfTiedSign(Values.real(scales[k]), scales[k]);
          }
        });
  }

  @Rule(LAPACK + "dorgqr(int,int,int" + REFLECTIONS + STRIDED + INFO)
  static @Nullable Object dorgqr(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    int m = routine.in.size();
    int n = routine.in.size();
    int count = routine.in.size();
    Fallback.unless(count <= n && n <= m);
    ArrayOperand a = routine.in.matrix(m, n).written();
    ArrayOperand tau = routine.in.adjacent(count);
    routine.in.workspace();
    return routine.run(
        () -> {
          Dense unit = Dense.zeros(m, n);
          unit.part(0, 0, n, n).setAll(Dense.identity(n));
          put(a, result(a).adopt(productOf(routine, a, tau).times(unit, false)));
        });
  }

  @Rule(LAPACK + "dormqr(String,String,int,int,int" + REFLECTIONS + STRIDED + STRIDED + INFO)
  static @Nullable Object dormqr(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    RoutineCall in = routine.in;
    boolean right = in.isRight();
    boolean transposed = (in.option("NT") == 'T') != right;
    Band sides = in.sides(right);
    int count = in.size();
    Fallback.unless(count <= sides.rows());
    ArrayOperand a = in.matrix(sides.rows(), count);
    ArrayOperand tau = in.adjacent(count);
    ArrayOperand c = in.matrix(sides.rows(), sides.columns(), right).written();
    in.workspace();
    return routine.run(
        () -> put(c, result(c).adopt(productOf(routine, a, tau).times(given(c), transposed))));
  }

  @Rule(LAPACK + "dgels(String,int,int,int" + STRIDED + STRIDED + STRIDED + INFO)
  static @Nullable Object dgels(Call call) {
    LapackRoutine routine = new LapackRoutine(call);
    if (routine.answersQuery(1)) {
      return null;
    }
    RoutineCall in = routine.in;
    boolean transposed = in.option("NT") == 'T';
    int m = in.size();
    int n = in.size();
    int width = in.size();
    boolean wide = m < n;
    ArrayOperand a = in.matrix(Math.max(m, n), Math.min(m, n), wide).written();
    ArrayOperand b = in.matrix(Math.max(m, n), width).written();
    in.workspace();
    Fallback.unless(width > 0 && hasOrdinarySize(a.read()));
    return routine.run(() -> solve(routine, a, b, wide == transposed));
  }

  private static void solve(
      LapackRoutine routine, ArrayOperand a, ArrayOperand b, boolean nearest) {
    if (routine.info() > 0) {
      routine.markUnfinished(a.taken().then(b.taken()), a, b);
      return;
    }
    TallSystem system = new TallSystem(given(a), result(a), routine.kernel());
    put(b, result(b).adopt(nearest ? system.nearest(given(b)) : system.shortest(given(b))));
    Dense factors = system.librarysFactors();
    if (factors != null) {
      put(a, factors);
    } else {
      a.write(Underived.handles(a.read(), a.taken().given(), Concerns.LEFT_BY_DGELS, true));
    }
  }

  private static ReflectionProduct productOf(
      LapackRoutine routine, ArrayOperand a, ArrayOperand tau) {
    double[] scales = tau.taken().given();
    return new ReflectionProduct(
        new Reflections(leftOf(given(a), scales.length), scales), routine.kernel());
  }

  private static boolean hasOrdinarySize(double[] entries) {
    double[] real = Values.real(entries);
    double[] largest = {0};
    Blocks.runPlain(() -> largest[0] = Arrays.stream(real).map(Math::abs).max().orElse(0));
    return !(largest[0] < SMALLEST || (largest[0] > LARGEST && Double.isFinite(largest[0])));
  }
}
