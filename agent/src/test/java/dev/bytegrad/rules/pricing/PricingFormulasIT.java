package dev.bytegrad.rules.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.opengamma.strata.basics.value.ValueDerivatives;
import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.BlackScholesFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrFormulaData;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganVolatilityFunctionProvider;
import com.opengamma.strata.product.common.PutCall;
import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.Expectation;
import dev.bytegrad.rules.special.ReferencePoint;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices, sensitivities and volatilities at round points, against differences of plain calls. */
class PricingFormulasIT {
  private static final SabrHaganVolatilityFunctionProvider SABR =
      SabrHaganVolatilityFunctionProvider.DEFAULT;

  @ParameterizedTest
  @CsvSource({"1, 0.05", "1, 0", "1.25, 0"})
  void black(double forward, double rate) {
    checkAll(BlackFormulaRepository.class, forward, 1, 2, 0.5, rate);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.25, 0.125", "1.25, 0.25, 0.25", "1.25, 0, 0.25", "0.75, 0.25, 0", "1, 0, 0"})
  void blackScholes(double spot, double rate, double carry) {
    checkAll(BlackScholesFormulaRepository.class, spot, 1, 2, 0.5, rate, carry);
  }

  @Test
  void bachelier() {
    checkAll(NormalFormulaRepository.class, 1, 1, 2, 0.5);
  }

  @Test
  void blacksAdjoints() {
    for (int i = -1; i < 4; i++) {
      int entry = i;
      ReferencePoint.assertSmooth(
          x -> entry(BlackFormulaRepository.priceAdjoint(x[0], x[1], x[2], x[3], false), entry),
          1,
          1,
          2,
          0.5);
    }
    ReferencePoint.assertSmooth(
        x -> BlackFormulaRepository.priceAdjoint2(x[0], x[1], x[2], x[3], true).getSecond()[0][2],
        1,
        1,
        2,
        0.5);
  }

  @Test
  void aReplayLeavesTheMoney() {
    ToDoubleFunction<double[]> price =
        x -> BlackFormulaRepository.price(x[0], x[1], x[2], x[3], true);
    ReferencePoint.measure(price, 90, 110, 1, 0.3).checkReplay(price, 1e-8, 100, 100, 2, 0.25);
    ToDoubleFunction<double[]> smile = x -> SABR.volatility(x[0], 0.03, 5, 0.05, 0.5, -0.25, 0.4);
    assertThat(Derivatives.record(smile, 0.03).at(0.02).value())
        .isEqualTo(smile.applyAsDouble(new double[] {0.02}));
  }

  @Test
  void limitsAndBadArgumentsAreTheLibrarysToAnswer() {
    assertThat(
            Derivatives.record(x -> BlackFormulaRepository.price(x[0], 100, 0, 0.2, true), 100)
                .value())
        .isZero();
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> BlackFormulaRepository.price(x[0], 100, -1, 0.2, true), 100))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.5, -0.25, 0.5",
    "1, 0, 0, 0.5",
    "1, 1, 0.5, 0.5",
    "1.25, 1, 0, 0.5",
    "1.125, 0, 0.5, 0.5",
    "1.5, 0.5, 0.5, 0",
    "1.001, 0.5, 0.5, 1"
  })
  void sabr(double forward, double beta, double rho, double nu) {
    double[] point = {forward, 1, 2, 0.25, beta, rho, nu};
    ReferencePoint.assertSmooth(
        x -> SABR.volatility(x[0], x[1], x[2], x[3], x[4], x[5], x[6]), point);
    for (int i = -1; i < 6; i++) {
      int entry = i;
      // The library's own slopes beside the money are too noisy for second differences.
      ToDoubleFunction<double[]> f =
          x -> entry(SABR.volatilityAdjoint(x[0], x[1], x[2], x[3], x[4], x[5], x[6]), entry);
      Expectation.of(f, point).tolerance(1e-5).hasGradient(adjointSlopes(point, entry));
    }
  }

  @Test
  void sabrsSecondAdjoint() {
    ToDoubleFunction<double[]> delta =
        x -> {
          double[] gradient = new double[6];
          double volatility =
              SABR.volatilityAdjoint2(
                  x[0],
                  1,
                  2,
                  SabrFormulaData.of(x[1], 0.5, -0.25, 0.5),
                  gradient,
                  new double[2][2]);
          return volatility + gradient[0];
        };
    ReferencePoint.measure(delta, 1, 0.25).check(delta, 1e-5);
  }

  /** The adjoint has the volatility, and then its slopes by all but the time. */
  private static double[] adjointSlopes(double[] point, int entry) {
    ReferencePoint volatility =
        ReferencePoint.measure(
            x -> SABR.volatility(x[0], x[1], x[2], x[3], x[4], x[5], x[6]), point);
    int row = entry < 2 ? entry : entry + 1;
    return entry < 0
        ? volatility.gradient()
        : Arrays.copyOfRange(volatility.hessian(), 7 * row, 7 * row + 7);
  }

  private static double entry(ValueDerivatives result, int entry) {
    return entry < 0 ? result.getValue() : result.getDerivative(entry);
  }

  /** Each formula of a class, for a call and a put, with as many of these inputs as it takes. */
  private static void checkAll(Class<?> formulas, double... inputs) {
    List<Executable> checks = new ArrayList<>();
    for (Method method : formulas.getMethods()) {
      String name = method.getName();
      if (method.getReturnType() == double.class
          && !name.startsWith("implied")
          && !name.equals("strikeForDelta")) {
        int count = Collections.frequency(List.of(method.getParameterTypes()), double.class);
        for (int side = count; side <= method.getParameterCount(); side++) {
          boolean isCall = side == count;
          checks.add(
              () ->
                  assertAll(
                      name,
                      () ->
                          ReferencePoint.assertSmooth(
                              x ->
                                  x[2] * x[3]
                                      + Members.<Double>call(
                                          formulas, name, arguments(method, x, isCall)),
                              Arrays.copyOf(inputs, count))));
        }
      }
    }
    assertAll(checks);
  }

  private static Object[] arguments(Method method, double[] x, boolean isCall) {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int i = 0, next = 0; i < types.length; i++) {
      arguments[i] =
          types[i] == double.class
              ? (Object) x[next++]
              : types[i] == boolean.class ? (Object) isCall : PutCall.ofPut(!isCall);
    }
    return arguments;
  }
}
