package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Determinants;
import dev.bytegrad.rules.dense.math.Pivots;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.dense.math.SingularTriples;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Functions of Breeze that LAPACK's rules do not suffice for. Two are smooth where their factors
 * are not: det where a pivot is 0, and pinv where singular values repeat.
 */
final class BreezeRules {
  private static final String MATRIX = "breeze.linalg.DenseMatrix";

  /** The least ratio of two singular values that is more than rounding. */
  private static final double FULL_RANK = 1e-13;

  private BreezeRules() {}

  @Rule("breeze.linalg.det$$anon$1#apply(Object)")
  static @Nullable Object det(Call call) {
    Object lu = Members.get(call.receiver(), "luImpl$1");
    Fallback.unless(lu.getClass().getName().startsWith("breeze.linalg.LU$primitive$"));
    Dense a = activeMatrix(call);
    Fallback.unless(a.rows == a.columns);
    ProductKernel kernel = NativeProducts.besides(lapack(call));
    double value = (Double) onRealCopy(call, a);
    return Determinants.determinant(a, value, kernel);
  }

  @Rule("breeze.linalg.pinv$$anon$2#apply(DenseMatrix)")
  static Object pinv(Call call) {
    Dense a = activeMatrix(call);
    Object lapack = lapack(call);
    SingularTriples real = Fallback.unlessNull(new WholeSpectra(lapack).ofGeneral(a));
    // Breeze inverts every value but 0, so only a full rank gives a pseudo-inverse.
    Fallback.unless(real.values()[real.values().length - 1] > FULL_RANK * real.values()[0]);
    Object inverse = onRealCopy(call, a);
    Dense entries = viewOf(inverse);
    entries.setAll(entries.adopt(real.pseudoInverse(a, 0, NativeProducts.besides(lapack))));
    return inverse;
  }

  /** Here the program sees the factors themselves, which jump where pivots tie. */
  @Rule("breeze.linalg.LU$#decompose")
  static @Nullable Object decompose(Call call) {
    Pivots.warnOfTies(viewOf(call.argument(0)));
    return call.recorded();
  }

  private static Dense activeMatrix(Call call) {
    Dense a = viewOf(call.argument(0));
    Fallback.unless(a.activity() != Activity.PASSIVE);
    return a;
  }

  private static Dense viewOf(Object matrix) {
    String type = matrix.getClass().getName();
    Fallback.unless(type.equals(MATRIX) || type.equals(MATRIX + "$mcD$sp"));
    double[] data = Members.call(matrix, "data");
    int stride = Members.<Integer>get(matrix, "majorStride");
    boolean byRows = Members.<Boolean>get(matrix, "isTranspose");
    return new Dense(
        data,
        Members.<Integer>get(matrix, "offset"),
        Members.<Integer>get(matrix, "rows"),
        Members.<Integer>get(matrix, "cols"),
        byRows ? stride : 1,
        byRows ? 1 : stride);
  }

  /** Both functions begin with a copy of their own, so the layout of this one changes no bit. */
  private static Object onRealCopy(Call call, Dense a) {
    Class<?> type = call.argument(0).getClass();
    call.setArgument(
        0, Members.make(type, a.rows, a.columns, a.transposed().real().data, 0, a.rows, false));
    return Objects.requireNonNull(call.plain());
  }

  private static Object lapack(Call call) {
    return Members.call(
        Members.beside(call.owner(), "dev.ludovic.netlib.lapack.LAPACK"), "getInstance");
  }
}
