package dev.bytegrad.rules.dense.commons;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps that the rules for decompositions and their solvers share. */
final class CommonsCalls {
  private CommonsCalls() {}

  /**
   * The first argument's entries, if it is large and holds no graph's handles. The original then
   * gets its real values.
   */
  static @Nullable Dense takeLarge(Call call) {
    Object matrix = call.argument(0);
    if (!BlockSizes.isLarge(RealMatrices.rows(matrix), RealMatrices.columns(matrix))) {
      return null;
    }
    Dense a = RealMatrices.read(matrix);
    if (a.activity() == Activity.GRAPH) {
      return null;
    }
    passReals(call);
    return a;
  }

  /** Has the original get the real values of its matrix, arrays and thresholds. */
  static void passReals(Call call) {
    for (int i = 0; i < call.count(); i++) {
      Object argument = call.argument(i);
      if (argument instanceof Double threshold) {
        call.setArgument(i, Values.real(threshold));
      } else if (argument instanceof double[] array) {
        call.setArgument(i, Values.real(array));
      } else if (!call.typeOf(i).isPrimitive()) {
        call.setArgument(i, RealMatrices.real(argument));
      }
    }
  }

  /**
   * Handles a solver's {@code solve}.
   *
   * @param factors those that the solver reads
   * @param realFields copies the solver's real state into a blank decomposition
   * @param handles from the right-hand side and the real solution to the solution's handles
   */
  static @Nullable Object solve(
      Call call, double[][] factors, Consumer<Object> realFields, BinaryOperator<Dense> handles) {
    Object given = call.argument(0);
    if (!BlockSizes.isLarge(factors.length, factors[0].length, RealMatrices.columns(given))) {
      return call.ignoringTies();
    }
    Dense b = RealMatrices.read(given);
    double[][] operands = Arrays.copyOf(factors, factors.length + 1);
    operands[factors.length] = b.data;
    if (Activity.of(operands) == Activity.GRAPH) {
      return call.ignoringTies();
    }
    Object replica = RealMatrices.blank(call.owner().getEnclosingClass());
    realFields.accept(replica);
    call.setReceiver(Members.call(replica, "getSolver"));
    passReals(call);
    return RealMatrices.update(call.plain(), x -> handles.apply(b, x));
  }
}
