package dev.bytegrad.rules.special;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** For the rules of pure functions whose derivatives are cheaper to state than their values. */
public final class Proxies {
  private Proxies() {}

  /**
   * Gives the original's result the derivatives of a proxy. A replay calls the original again, so
   * the proxy needs the right value only if more than three arguments or any field is active.
   *
   * @param fields all that the method reads of its receiver, which must never change
   */
  public static @Nullable Object derive(Call call, DoubleSupplier proxy, double... fields) {
    if (anyActive(fields)) {
      double formula = proxy.getAsDouble();
      return Values.adopt((Double) Fallback.unlessNull(call.paused()), formula);
    }
    return anyActive(numbers(call))
        ? call.plainWithDerivativesOf(proxy.getAsDouble())
        : call.plain();
  }

  /**
   * {@code slope dx}: a proxy of the value 0, with all the derivatives of an integral of the slope.
   * Terms for several variables may be added if they make up a gradient.
   */
  public static double differential(double slope, double x) {
    return Values.apply(Op.GIVEN, slope, x);
  }

  /** The arguments of a call, with 0 for each that is no number. */
  public static double[] numbers(Call call) {
    double[] numbers = new double[call.count()];
    for (int i = 0; i < numbers.length; i++) {
      Object argument = call.optional(i);
      numbers[i] =
          argument instanceof Double box ? box : argument instanceof Integer whole ? whole : 0;
    }
    return numbers;
  }

  /** Whether any of these is a handle. */
  public static boolean anyActive(double... values) {
    for (double value : values) {
      if (Values.isActive(value)) {
        return true;
      }
    }
    return false;
  }
}
