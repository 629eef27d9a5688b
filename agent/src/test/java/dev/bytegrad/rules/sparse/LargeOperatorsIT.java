package dev.bytegrad.rules.sparse;

import dev.bytegrad.Derivatives;
import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/**
 * Operators that are large enough to run as plain code. Each is diagonal, with entries s (1 + i mod
 * 7).
 */
class LargeOperatorsIT {
  private static final int SIZE = 210;
  private static double scale;

  /** Entry 6 of the solution for a right-hand side of b in every row: b / 7 s. */
  private static double solve(DoubleUnaryOperator timesScale, double b) {
    RealLinearOperator operator =
        new RealLinearOperator() {
          @Override
          public int getRowDimension() {
            return SIZE;
          }

          @Override
          public int getColumnDimension() {
            return SIZE;
          }

          @Override
          public RealVector operate(RealVector x) {
            double[] y = new double[SIZE];
            Arrays.setAll(y, i -> (1 + i % 7) * timesScale.applyAsDouble(x.getEntry(i)));
            return new ArrayRealVector(y, false);
          }
        };
    return new ConjugateGradient(100, 1e-14, false)
        .solve(operator, new ArrayRealVector(SIZE, b))
        .getEntry(6);
  }

  @Test
  void oneThatCapturesItsCoefficient() {
    Expectation.of(x -> solve(v -> x[0] * v, x[1]), 2, 7).hasGradient(-0.25, 1.0 / 14);
  }

  @Test
  void oneThatIsPassive() {
    Expectation.of(x -> solve(v -> 2 * v, x[0]), 7).hasGradient(1.0 / 14);
  }

  @Test
  void oneThatFetchesItsCoefficientFromAStaticField() {
    Expectation.of(
            x -> {
              scale = x[0];
              return solve(v -> scale * v, x[1]);
            },
            2,
            7)
        .hasGradient(-0.25, 1.0 / 14);
  }

  @Test
  void oneThatTakesDerivativesItself() {
    Expectation.of(x -> solve(v -> Derivatives.derivative(t -> x[0] * t * t / 2, v), x[1]), 2, 7)
        .hasGradient(-0.25, 1.0 / 14);
  }
}
