package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.HIPPARCHUS;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Scopes;
import dev.bytegrad.internal.rules.kit.Values;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Distributions that compare a parameter with a round threshold as they are made, to choose how
 * they compute a constant. On the threshold, their fields get the derivatives of a twin that is
 * made one ulp below it.
 */
final class ThresholdRules {
  private ThresholdRules() {}

  @Rule(STATISTICS + "BinomialDistribution#of")
  @Rule(STATISTICS + "GeometricDistribution#of")
  static @Nullable Object chance(Call call) {
    return made(call, 0.5);
  }

  @Rule(STATISTICS + "TDistribution#of")
  static @Nullable Object student(Call call) {
    return made(call, 1, 2);
  }

  @Rule(STATISTICS + "FDistribution#of")
  static @Nullable Object fisher(Call call) {
    return made(call, 2, 4);
  }

  @Rule(HIPPARCHUS + "distribution.continuous.FDistribution#<init>(double,double,double)")
  static @Nullable Object fisherConstructor(Call call) {
    if (!isOnThreshold(call.<Double>argument(1), 4)) {
      return call.recorded();
    }
    Object twin = Scopes.hiding(() -> Members.make(call.owner(), below(call, 1)));
    call.paused();
    adoptFields(call.receiver(), twin);
    return null;
  }

  /** For a factory, whose last parameter has the thresholds. */
  private static @Nullable Object made(Call call, double... thresholds) {
    int last = call.count() - 1;
    if (!isOnThreshold(call.<Double>argument(last), thresholds)) {
      return call.recorded();
    }
    Object twin = Scopes.hiding(() -> Members.<Object>call(call.owner(), "of", below(call, last)));
    Object made = Fallback.unlessNull(call.paused());
    adoptFields(made, twin);
    return made;
  }

  private static boolean isOnThreshold(double value, double... thresholds) {
    return Values.isActive(value) && Arrays.binarySearch(thresholds, Values.real(value)) >= 0;
  }

  /** The arguments of the twin. */
  private static Object[] below(Call call, int parameter) {
    double value = call.<Double>argument(parameter);
    Object[] arguments = new Object[call.count()];
    Arrays.setAll(
        arguments, i -> i == parameter ? (Object) Math.nextDown(value) : call.<Object>argument(i));
    return arguments;
  }

  private static void adoptFields(Object target, Object twin) {
    for (Class<?> type = twin.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getType() == double.class && !Modifier.isStatic(field.getModifiers())) {
          String name = field.getName();
          Members.set(
              target,
              name,
              Values.adopt(Members.<Double>get(target, name), Members.<Double>get(twin, name)));
        }
      }
    }
  }
}
