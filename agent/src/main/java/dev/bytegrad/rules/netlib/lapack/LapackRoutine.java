package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.netlib.algebra.Taken;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;
import dev.bytegrad.rules.netlib.operands.RoutineCall;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call of a routine of LAPACK, whose last argument is its {@code info}. */
final class LapackRoutine {
  /** The reader of the arguments. */
  final RoutineCall in;

  private final Call call;
  private final Object info;

  LapackRoutine(Call call) {
    this.call = call;
    in = new RoutineCall(call);
    info = call.argument(call.count() - 1);
    Members.require(info, "val");
  }

  /**
   * Answers a call that only asks for the size of a work array, if this is one. Such a call reads
   * no array, so they may be too short or hold handles.
   *
   * @param lengths the places of the work arrays' lengths, counted back from {@code info}
   */
  boolean answersQuery(int... lengths) {
    if (IntStream.of(lengths).noneMatch(k -> call.<Integer>argument(call.count() - 1 - k) == -1)) {
      return false;
    }
    for (int k = 0; k < call.count(); k++) {
      if (call.optional(k) instanceof Double bound) {
        Values.pin(bound);
        call.setArgument(k, Values.real(bound));
      }
    }
    call.plain();
    return true;
  }

  /** Runs the routine, and then what gives its results their derivatives if any can have one. */
  @Nullable Object run(Runnable derivatives) {
    if (in.isPassive()) {
      return call.plain();
    }
    in.requireSeparate();
    in.take();
    in.runOnReals();
    if (info() < 0) {
      in.restoreUnchanged();
    } else {
      derivatives.run();
    }
    return null;
  }

  /** The same for a routine that first looks for a 0 on a diagonal, and then changes nothing. */
  @Nullable Object runUnlessSingular(ArrayOperand triangle, Runnable derivatives) {
    return run(
        () -> {
          if (info() > 0) {
            Values.pin(OperandMatrices.given(triangle).get(info() - 1, info() - 1));
            in.restoreUnchanged();
          } else if (triangle.band().rows() > 0) {
            if (!triangle.band().isUnit()
                && Activity.of(triangle.taken().given()) == Activity.GRAPH) {
              guardPivots(OperandMatrices.given(triangle), 0);
            }
            derivatives.run();
          }
        });
  }

  /** Has a replay stop where a diagonal entry, from {@code first} on, becomes 0. */
  static void guardPivots(Dense factor, int first) {
    for (int k = first; k < Math.min(factor.rows, factor.columns); k++) {
      Values.isAtMost(Double.MIN_VALUE, Math.abs(factor.get(k, k)));
    }
  }

  /** After the routine has failed on a matrix, has a use of what it left behind warn. */
  void markUnfinished(Taken source, ArrayOperand... results) {
    Concern concern = Concerns.leftByFailure(call.name());
    for (ArrayOperand result : results) {
      result.write(Underived.handles(result.read(), source.given(), concern, true));
    }
  }

  /** What the routine has reported: 0, or the place where it failed. */
  int info() {
    return Members.<Integer>get(info, "val");
  }

  /** What finds the vectors that the routine was not asked for. */
  WholeSpectra spectra() {
    return new WholeSpectra(call.receiver());
  }

  /** What pullbacks multiply with. */
  ProductKernel kernel() {
    return NativeProducts.besides(call.receiver());
  }
}
