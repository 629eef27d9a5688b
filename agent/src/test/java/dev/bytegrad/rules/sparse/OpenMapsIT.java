package dev.bytegrad.rules.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.rules.Expectation;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.OpenMapRealMatrix;
import org.apache.commons.math3.linear.OpenMapRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class OpenMapsIT {
  private static final RealVector WEIGHTS = new ArrayRealVector(new double[] {3, 4, 5});

  @Test
  void aVectorKeepsTheDerivativeOfAZero() {
    expect(v -> v, 3, 5);
    expect(RealVector::copy, 3, 5);
    expect(v -> new ArrayRealVector(v.toArray()), 3, 5);
    expect(v -> new OpenMapRealVector(new ArrayRealVector(v)), 3, 5);
    expect(v -> v.mapMultiply(2), 6, 10);
    expect(v -> v.add(new OpenMapRealVector(WEIGHTS)), 3, 5);
    expect(v -> new OpenMapRealVector(WEIGHTS).subtract(v), -3, -5);
    expect(v -> v.ebeMultiply(WEIGHTS), 9, 25);
    expect(v -> v.mapAdd(-2), 3, 5);
    expect(v -> v.subtract(v), 0, 0);
    Expectation.of(p -> vector(p).dotProduct((RealVector) vector(p)), 0, 2)
        .hasGradient(0, 4)
        .hasHessian(2, 0, 0, 2);
  }

  @Test
  void whatIsStoredStaysAsItWas() {
    Expectation.of(p -> p[1] * vector(p).getSparsity(), 0, 2).hasGradient(0, 1.0 / 3);
    expect(
        v -> {
          v.setEntry(0, 0);
          return v;
        },
        0,
        5);
  }

  @Test
  void aLargeToleranceCutsDerivativesOff() {
    Expectation.of(p -> new OpenMapRealVector(p, 0.1).getL1Norm(), 0.01, 2).hasGradient(0, 1);
  }

  @Test
  void aMatrixKeepsTheDerivativeOfAZero() {
    double[] x = {1, 2};
    Expectation.of(p -> ExactSolves.weighted(matrix(p).operate(x)), 0, 2).hasGradient(14, 3);
    Expectation.of(p -> ExactSolves.weighted(matrix(p).transpose().preMultiply(x)), 0, 2)
        .hasGradient(14, 3);
    Expectation.of(p -> ExactSolves.weighted(matrix(p).add(matrix(p).copy()).operate(x)), 0, 2)
        .hasGradient(28, 6);
    Expectation.of(p -> matrix(p).getEntry(1, 1), 0, 2).hasHessian(0, 1, 1, 0);
  }

  @Test
  void methodsThatReadOnlyWhatIsStoredWarn() {
    assertThat(ExactSolves.warnings(p -> matrix(p).multiply(matrix(p)).getTrace(), 0, 2))
        .containsExactly(Concerns.DROPPED_ZERO);
    ToDoubleFunction<double[]> part = p -> p[1] + vector(p).getSubVector(0, 2).getEntry(0);
    assertThat(ExactSolves.warnings(part, 0, 2)).containsExactly(Concerns.DROPPED_ZERO);
    assertThat(ExactSolves.warnings(part, 1, 2)).isEmpty();
  }

  @Test
  void hipparchus() {
    Expectation.of(
            p -> {
              var matrix = new org.hipparchus.linear.OpenMapRealMatrix(2, 2);
              matrix.addToEntry(0, 1, p[0]);
              return matrix
                  .operate(new org.hipparchus.linear.OpenMapRealVector(p).mapAdd(1).toArray())[0];
            },
            0,
            0)
        .hasGradient(1, 0)
        .hasHessian(0, 1, 1, 0);
  }

  private static void expect(UnaryOperator<RealVector> change, double... gradient) {
    Expectation.of(p -> change.apply(vector(p)).dotProduct(WEIGHTS), 0, 2).hasGradient(gradient);
  }

  private static OpenMapRealVector vector(double[] p) {
    return new OpenMapRealVector(new double[] {p[0], 0, p[1]});
  }

  /** The rows (p1, p0 + 1) and (p1 - 2 + 2 p0, p0 p1), by way of zeros. */
  private static OpenMapRealMatrix matrix(double[] p) {
    OpenMapRealMatrix matrix = new OpenMapRealMatrix(2, 2);
    matrix.setEntry(0, 0, p[1]);
    matrix.setEntry(0, 1, p[0]);
    matrix.addToEntry(0, 1, 1);
    matrix.setEntry(1, 0, p[1]);
    matrix.addToEntry(1, 0, 2 * p[0] - 2);
    matrix.setEntry(1, 1, p[0]);
    matrix.multiplyEntry(1, 1, p[1]);
    return matrix;
  }
}
