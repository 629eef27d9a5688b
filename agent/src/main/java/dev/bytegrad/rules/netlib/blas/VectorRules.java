package dev.bytegrad.rules.netlib.blas;

import static dev.bytegrad.rules.netlib.operands.RoutineTargets.BLAS;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.DENSE;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.SCALAR;
import static dev.bytegrad.rules.netlib.operands.RoutineTargets.STRIDED;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.netlib.algebra.LoopKernels;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.Implementation;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Level 1. Its work is linear, so blocks would save nothing. Java code with no special case is
 * recorded as it is, which is the cheapest for short vectors. Any other gets a formula.
 */
final class VectorRules {
  private static final String PAIR = "(int" + STRIDED + STRIDED;

  private VectorRules() {}

  @Rule(BLAS + "ddot" + PAIR + ")")
  static @Nullable Object ddot(Call call) {
    if (isRecordable(call, 3, 6)) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    ArrayOperand x = in.vector(n);
    ArrayOperand y = in.vector(n);
    return reduce(call, in, sum -> VectorFormulas.dot(n, given(x), given(y)));
  }

  @Rule(BLAS + "dasum(int" + STRIDED + ")")
  static @Nullable Object dasum(Call call) {
    if (isRecordable(call, 3, 3)) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    ArrayOperand x = in.vector(in.size());
    // Most native libraries return 0 for a stride that is not positive.
    return reduce(
        call, in, sum -> x.step() <= 0 && sum == 0 ? 0 : VectorFormulas.absoluteSum(given(x)));
  }

  /** The reference code skips zeros, and so loses their second derivatives. */
  @Rule(BLAS + "dnrm2(int" + STRIDED + ")")
  static @Nullable Object dnrm2(Call call) {
    if (Implementation.of(call) == Implementation.LOOPS
        || call.<Integer>argument(0) <= 1
        || call.<Integer>argument(3) <= 0) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    ArrayOperand x = in.vector(in.size());
    return reduce(call, in, norm -> VectorFormulas.norm(given(x), norm));
  }

  @Rule(BLAS + "idamax(int" + STRIDED + ")")
  static @Nullable Object idamax(Call call) {
    if (isRecordable(call, 3, 3) || call.<Integer>argument(3) <= 0) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    ArrayOperand x = in.vector(in.size());
    in.take();
    int largest = (Integer) Objects.requireNonNull(in.runOnReals());
    if (x.taken().isActive()) {
      VectorFormulas.decideLargest(given(x), largest);
    }
    return largest;
  }

  @Rule(BLAS + "daxpy(int" + SCALAR + STRIDED + STRIDED + ")")
  static @Nullable Object daxpy(Call call) {
    if (hasIdleStride(call, 4, 7)) {
      return call.paused();
    }
    if (isRecordable(call, 4, 7) && !hasActiveFactor(call, 0)) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    double alpha = in.scalar();
    ArrayOperand x = in.vector(n);
    ArrayOperand y = in.vector(n).written();
    if (!Values.isActive(alpha) && alpha == 0) {
      return call.recorded();
    }
    if (!x.isSameAs(y) || x.step() == 0) {
      in.requireSeparate();
    }
    return update(
        call, in, () -> adopt(y, VectorFormulas.plusMultiple(n, given(y), alpha, given(x))));
  }

  @Rule(BLAS + "dscal(int" + SCALAR + STRIDED + ")")
  static @Nullable Object dscal(Call call) {
    if (call.<Integer>argument(4) <= 0 || (isRecordable(call, 4, 4) && !hasActiveFactor(call, 1))) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    double alpha = in.scalar();
    ArrayOperand x = in.vector(n).written();
    return update(call, in, () -> adopt(x, LoopKernels.scaled(alpha, given(x))));
  }

  @Rule(BLAS + "dcopy" + PAIR + ")")
  @Rule(BLAS + "dswap" + PAIR + ")")
  static @Nullable Object move(Call call) {
    if (isRecordable(call, 3, 6)) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    boolean swaps = call.name().equals("dswap");
    ArrayOperand x = swaps ? in.vector(n).written() : in.vector(n);
    ArrayOperand y = in.vector(n).written();
    if (!x.isSameAs(y)) {
      in.requireSeparate();
    }
    return update(
        call,
        in,
        () -> {
          double[][] moved = VectorFormulas.moved(n, given(x), given(y), swaps);
          y.write(moved[1]);
          if (swaps) {
            x.write(moved[0]);
          }
        });
  }

  @Rule(BLAS + "drot" + PAIR + SCALAR + SCALAR + ")")
  static @Nullable Object drot(Call call) {
    if (isRecordable(call, 3, 6)) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    ArrayOperand x = in.vector(n).written();
    ArrayOperand y = in.vector(n).written();
    double c = in.scalar();
    double s = in.scalar();
    in.requireSeparate();
    return update(call, in, () -> transform(n, x, y, new double[] {c, -s, s, c}));
  }

  @Rule(BLAS + "drotm" + PAIR + DENSE + ")")
  static @Nullable Object drotm(Call call) {
    if (Implementation.of(call) != Implementation.NATIVE) {
      return call.recorded();
    }
    RoutineCall in = new RoutineCall(call);
    int n = in.size();
    ArrayOperand x = in.vector(n).written();
    ArrayOperand y = in.vector(n).written();
    ArrayOperand parameters = in.adjacent(5);
    in.requireSeparate();
    return update(
        call, in, () -> transform(n, x, y, VectorFormulas.modifiedRotation(given(parameters))));
  }

  /** Whether the library's code takes handles. The arguments at these places are the strides. */
  private static boolean isRecordable(Call call, int firstStride, int secondStride) {
    return Implementation.of(call).takesHandles() || hasIdleStride(call, firstStride, secondStride);
  }

  /** The library's own loops do nothing for a stride of 0. */
  private static boolean hasIdleStride(Call call, int firstStride, int secondStride) {
    return (call.<Integer>argument(firstStride) == 0 || call.<Integer>argument(secondStride) == 0)
        && Implementation.of(call).hasOwnLoops();
  }

  /** Whether alpha is active at the value for which the library returns at once. */
  private static boolean hasActiveFactor(Call call, double special) {
    double alpha = call.<Double>argument(1);
    return Values.isActive(alpha) && Values.real(alpha) == special;
  }

  /** Runs a routine that returns a double. The formula is given the library's value. */
  private static @Nullable Object reduce(Call call, RoutineCall in, DoubleUnaryOperator formula) {
    if (in.isPassive()) {
      return call.plain();
    }
    in.take();
    double value = (Double) Objects.requireNonNull(in.runOnReals());
    return Values.adopt(value, formula.applyAsDouble(value));
  }

  /** Runs a routine that writes vectors, and then what gives them their derivatives. */
  private static @Nullable Object update(Call call, RoutineCall in, Runnable derivatives) {
    if (in.isPassive()) {
      return call.plain();
    }
    in.take();
    in.runOnReals();
    derivatives.run();
    return null;
  }

  private static void transform(int n, ArrayOperand x, ArrayOperand y, double[] matrix) {
    double[][] pair = VectorFormulas.transformed(n, given(x), given(y), matrix);
    adopt(x, pair[0]);
    adopt(y, pair[1]);
  }

  private static void adopt(ArrayOperand result, double[] formula) {
    result.write(Values.adopt(result.read(), formula));
  }

  private static double[] given(ArrayOperand operand) {
    return operand.taken().given();
  }
}
