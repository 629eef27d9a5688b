package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.implicit.Roots;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/** The complex roots of a polynomial with real coefficients. */
final class PolynomialRootRules {
  private static final String MATH = "org.apache.commons.math3.analysis.solvers.LaguerreSolver#";
  private static final String HIPPARCHUS = "org.hipparchus.analysis.solvers.LaguerreSolver#";

  private PolynomialRootRules() {}

  @Rule(MATH + "solveComplex")
  @Rule(MATH + "solveAllComplex")
  @Rule(HIPPARCHUS + "solveComplex")
  @Rule(HIPPARCHUS + "solveAllComplex")
  static @Nullable Object laguerre(Call call) {
    return withRoots(call, call.argument(0));
  }

  @Rule(
      "com.opengamma.strata.math.impl.rootfinding.CubicRootFinder#getRoots(RealPolynomialFunction1D)")
  static @Nullable Object cubic(Call call) {
    return withRoots(call, Members.call(call.argument(0), "getCoefficients"));
  }

  /**
   * The coefficients begin with the constant. The result is a complex number, or an array of them.
   */
  private static @Nullable Object withRoots(Call call, double[] coefficients) {
    Object result = call.paused();
    if (result == null || Activity.of(coefficients) == Activity.PASSIVE) {
      return result;
    }
    if (!(result instanceof Object[] roots)) {
      return withDerivatives(result, coefficients);
    }
    for (int i = 0; i < roots.length; i++) {
      roots[i] = withDerivatives(roots[i], coefficients);
    }
    return roots;
  }

  private static Object withDerivatives(Object root, double[] coefficients) {
    double[] answer = {
      Members.<Double>call(root, "getReal"), Members.<Double>call(root, "getImaginary")
    };
    double[] z = Roots.of(coefficients, u -> horner(coefficients, u[0], u[1]), Values.real(answer));
    return Members.make(root.getClass(), z[0], z[1]);
  }

  private static double[] horner(double[] coefficients, double real, double imaginary) {
    double[] sum = {0, 0};
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum =
          new double[] {
            sum[0] * real - sum[1] * imaginary + coefficients[k], sum[0] * imaginary + sum[1] * real
          };
    }
    return sum;
  }
}
