package dev.bytegrad.rules.solvers;

import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.math.impl.function.RealPolynomialFunction1D;
import com.opengamma.strata.math.impl.rootfinding.CubicRootFinder;
import com.opengamma.strata.math.impl.rootfinding.VectorRootFinder;
import com.opengamma.strata.math.impl.rootfinding.newton.BroydenVectorRootFinder;
import com.opengamma.strata.math.impl.rootfinding.newton.NewtonDefaultVectorRootFinder;
import com.opengamma.strata.math.impl.rootfinding.newton.ShermanMorrisonVectorRootFinder;
import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.GenericImpliedVolatiltySolver;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import dev.bytegrad.rules.Expectation;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An implied volatility undoes a price, so together they are the identity in the volatility. */
class StrataRootsIT {
  private static final double[] NO_CURVATURE = new double[9];

  @ParameterizedTest
  @ValueSource(doubles = {80, 100, 110})
  void blacksVolatility(double strike) {
    for (boolean isCall : new boolean[] {true, false}) {
      ToDoubleFunction<double[]> roundTrip =
          x ->
              BlackFormulaRepository.impliedVolatility(
                  BlackFormulaRepository.price(x[1], strike, x[2], x[0], isCall),
                  x[1],
                  strike,
                  x[2],
                  isCall);
      Expectation.of(roundTrip, 0.3, 100, 2)
          .tolerance(1e-8)
          .hasGradient(1, 0, 0)
          .hasHessian(NO_CURVATURE);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.03, 0.035})
  void theNormalVolatility(double strike) {
    ToDoubleFunction<double[]> roundTrip =
        x ->
            NormalFormulaRepository.impliedVolatility(
                2 * NormalFormulaRepository.price(x[1], strike, x[2], x[0], PutCall.PUT),
                x[1],
                strike,
                x[2],
                0.01,
                2,
                PutCall.PUT);
    Expectation.of(roundTrip, 0.01, 0.03, 2)
        .tolerance(1e-8)
        .hasGradient(1, 0, 0)
        .hasHessian(NO_CURVATURE);
  }

  @Test
  void theVolatilityOfAnyModel() {
    ToDoubleFunction<double[]> f =
        x ->
            new GenericImpliedVolatiltySolver(s -> x[1] * s * s, s -> 2 * x[1] * s)
                .impliedVolatility(x[0], 0.5);
    Expectation.of(f, 1, 4).tolerance(1e-8).hasGradient(0.25, -0.0625);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void aVectorRootEvenFromAWarmStart(int n) {
    for (VectorRootFinder finder :
        List.of(
            new BroydenVectorRootFinder(1e-12, 1e-12, 100),
            new NewtonDefaultVectorRootFinder(1e-12, 1e-12, 100),
            new ShermanMorrisonVectorRootFinder(1e-12, 1e-12, 100))) {
      for (double start : new double[] {1.9, 2}) {
        ToDoubleFunction<double[]> f =
            x ->
                finder
                    .getRoot(
                        u ->
                            DoubleArray.of(
                                n, i -> u.get(i) * u.get(i) + u.get(i) - u.get((i + 1) % n) - x[0]),
                        DoubleArray.filled(n, start))
                    .get(1);
        Expectation.of(f, 4).hasGradient(0.25).hasHessian(-1.0 / 32);
      }
    }
  }

  /** The real root of u³ + u = a. */
  @Test
  void aCubicsRoot() {
    Expectation.of(
            x ->
                new CubicRootFinder()
                    .getRoots(new RealPolynomialFunction1D(-x[0], 1, 0, 1))[0].getReal(),
            2)
        .hasGradient(0.25)
        .hasHessian(-6.0 / 64);
  }
}
