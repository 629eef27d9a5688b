package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Caveats;
import dev.bytegrad.rules.dense.math.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Has a replay stop where the library would give its vectors other signs. That is put off until the
 * program reads a vector, since values alone can be replayed much further.
 */
final class VectorSignRules {
  private static final Attachments<Runnable> PENDING = new Attachments<>();
  private static final ThreadLocal<Boolean> GUARDING = ThreadLocal.withInitial(() -> false);

  private VectorSignRules() {}

  /** Whether the decomposition now being made is only to leave its guards. */
  static boolean isGuarding() {
    return GUARDING.get();
  }

  /** Notes a constructor's call, before its arguments are replaced. */
  static void note(Call call, Dense a) {
    if (!Values.demand(a.data).open()) {
      return;
    }
    Object[] arguments = new Object[call.count()];
    Arrays.setAll(arguments, i -> copyOf(call.argument(i)));
    Class<?> type = call.owner();
    Runnable guard = BlockSizes.isWorthGuarding(a) ? () -> record(type, arguments) : a::pin;
    PENDING.put(call.receiver(), guard, a.data);
  }

  @Rule(MATH + "EigenDecomposition#getV")
  @Rule(MATH + "EigenDecomposition#getVT")
  @Rule(MATH + "EigenDecomposition#getEigenvector")
  @Rule(HIPPARCHUS + "EigenDecompositionSymmetric#getV")
  @Rule(HIPPARCHUS + "EigenDecompositionSymmetric#getVT")
  @Rule(HIPPARCHUS + "EigenDecompositionSymmetric#getEigenvector")
  @Rule(MATH + "SingularValueDecomposition#getU")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getU")
  @Rule(MATH + "SingularValueDecomposition#getUT")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getUT")
  @Rule(MATH + "SingularValueDecomposition#getV")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getV")
  @Rule(MATH + "SingularValueDecomposition#getVT")
  @Rule(HIPPARCHUS + "SingularValueDecomposition#getVT")
  static @Nullable Object vectors(Call call) {
    Runnable guard = PENDING.get(call.receiver());
    if (guard != null && !Caveats.areChoicesHidden()) {
      PENDING.remove(call.receiver());
      guard.run();
    }
    return call.recorded();
  }

  private static Object copyOf(Object argument) {
    if (argument instanceof double[] array) {
      return array.clone();
    }
    return RealMatrices.isKnown(argument) ? Members.call(argument, "copy") : argument;
  }

  private static void record(Class<?> decomposition, Object[] arguments) {
    GUARDING.set(true);
    try {
      Members.make(decomposition, arguments);
    } finally {
      GUARDING.remove();
    }
  }
}
