package dev.bytegrad.rules.sparse;

import static dev.bytegrad.rules.sparse.ExactSolves.matrix;
import static dev.bytegrad.rules.sparse.ExactSolves.right;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.core.findings.Concerns;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.JacobiPreconditioner;
import org.apache.commons.math3.linear.OpenMapRealMatrix;
import org.apache.commons.math3.linear.OpenMapRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SymmLQ;
import org.junit.jupiter.api.Test;

class IterativeSolversIT {
  /** At (4, 0, 1) the right-hand side is an eigenvector, and an entry is an active 0. */
  private static final Function<double[], double[][]> SYMMETRIC =
      p -> new double[][] {{p[0], 1, p[1], 1}, {1, 3, 1, p[2]}, {p[1], 1, 4, 1}};

  private static final ExactSolves EARLY = new ExactSolves(SYMMETRIC, 4, 0, 1);
  private static final ExactSolves GENERAL = new ExactSolves(SYMMETRIC, 5, 0.5, 0);

  private static final List<Function<double[][], RealLinearOperator>> OPERATORS =
      List.of(
          Array2DRowRealMatrix::new,
          BlockRealMatrix::new,
          IterativeSolversIT::sparse,
          a -> new FunctionOperator(a.length, x -> times(a, x, false)),
          a -> new FunctionOperator(a.length, sparse(a)::operate),
          a -> new FunctionOperator(a.length, x -> times(a, x, true)));

  @Test
  void everyOperatorWithBothSolvers() {
    for (Function<double[][], RealLinearOperator> operator : OPERATORS) {
      for (ExactSolves exact : List.of(EARLY, GENERAL)) {
        exact.check(s -> cg().solve(operator.apply(matrix(s)), vector(s)).toArray());
      }
      GENERAL.check(s -> symmLq().solve(operator.apply(matrix(s)), vector(s)).toArray());
    }
  }

  @Test
  void theGuessAndThePreconditionerHaveNoDerivative() {
    for (Function<double[][], RealLinearOperator> operator : OPERATORS) {
      EARLY.check(
          s ->
              cg().solveInPlace(operator.apply(matrix(s)), vector(s), vector(s).mapDivide(5))
                  .toArray());
      GENERAL.check(
          s -> {
            RealLinearOperator jacobi =
                JacobiPreconditioner.create(new Array2DRowRealMatrix(matrix(s)));
            return cg().solve(operator.apply(matrix(s)), jacobi, vector(s), vector(s)).toArray();
          });
      GENERAL.check(
          s -> {
            RealLinearOperator own =
                new FunctionOperator(3, x -> new double[] {x[0] / s[0][0], x[1], x[2]});
            return symmLq().solve(operator.apply(matrix(s)), own, vector(s)).toArray();
          });
    }
  }

  @Test
  void aRightHandSideOfZeroTakesNoIteration() {
    ExactSolves exact = new ExactSolves(p -> new double[][] {{p[0], 1, p[1]}, {1, 3, 0}}, 2, 0);
    for (Function<double[][], RealLinearOperator> operator : OPERATORS.subList(0, 5)) {
      exact.check(s -> cg().solve(operator.apply(matrix(s)), vector(s)).toArray());
    }
  }

  @Test
  void aShiftMayBeActiveAndMakeTheMatrixIndefinite() {
    new ExactSolves(
            p ->
                new double[][] {
                  {p[0] - p[1], 0, 0, 1}, {0, 3 - p[1], 0, p[1]}, {0, 0, 5 - p[1], 2}
                },
            1,
            2)
        .check(
            s -> {
              double shift = s[1][3];
              DiagonalMatrix a = new DiagonalMatrix(new double[] {s[0][0] + shift, 3, 5});
              return symmLq().solve(a, vector(s), false, shift).toArray();
            });
  }

  @Test
  void rowsThatFixUnknownsMakeTheMatrixUnsymmetric() {
    new ExactSolves(p -> new double[][] {{1, 0, 0, p[1]}, {-1, p[0], -1, 1}, {0, -1, 2, 3}}, 2, 0)
        .check(s -> cg().solve(new Array2DRowRealMatrix(matrix(s)), vector(s)).toArray());
  }

  @Test
  void vectorsMayBeSparseOrTheSame() {
    GENERAL
        .expect(
            s ->
                cg().solve(
                        sparse(matrix(s)),
                        new OpenMapRealVector(right(s), 1e-300),
                        new OpenMapRealVector(3, 1e-300))
                    .toArray())
        .hasGradient(GENERAL.gradient());
    GENERAL.check(
        s -> {
          RealVector both = vector(s);
          cg().solveInPlace(sparse(matrix(s)), both, both);
          return both.toArray();
        });
  }

  @Test
  void aReplaySolvesAgain() {
    for (Function<double[][], RealLinearOperator> operator :
        List.of(OPERATORS.get(0), OPERATORS.get(3))) {
      GENERAL
          .expect(s -> cg().solve(operator.apply(matrix(s)), vector(s)).toArray())
          .replaysFrom(new double[] {4, 0, 1}, GENERAL.gradient());
    }
  }

  @Test
  void anOperatorMayItselfSolve() {
    Function<double[][], double[]> byInverse =
        s -> {
          RealLinearOperator a = new Array2DRowRealMatrix(matrix(s));
          UnaryOperator<double[]> roundabout =
              x -> a.operate(a.operate(cg().solve(a, new ArrayRealVector(x)))).toArray();
          return new ConjugateGradient(100, 1e-12, false)
              .solve(new FunctionOperator(3, roundabout), vector(s))
              .toArray();
        };
    GENERAL.check(byInverse);
  }

  @Test
  void hipparchus() {
    EARLY.check(
        s ->
            new org.hipparchus.linear.ConjugateGradient(100, 1e-14, true)
                .solve(
                    new org.hipparchus.linear.Array2DRowRealMatrix(matrix(s)),
                    new org.hipparchus.linear.ArrayRealVector(right(s)))
                .toArray());
    GENERAL.check(
        s ->
            new org.hipparchus.linear.SymmLQ(100, 1e-14, true)
                .solve(
                    new org.hipparchus.linear.Array2DRowRealMatrix(matrix(s)) {},
                    new org.hipparchus.linear.ArrayRealVector(right(s)))
                .toArray());
  }

  @Test
  void anUnfinishedOrLooseSolveWarnsIfItIsUsed() {
    assertThat(ExactSolves.warnings(p -> unfinished(p).getEntry(0), 5, 0.5, 0))
        .containsExactly(Concerns.SOLVER_THREW);
    assertThat(ExactSolves.warnings(p -> p[0] * unfinished(p).getDimension(), 5, 0.5, 0)).isEmpty();
    ToDoubleFunction<double[]> loose =
        p ->
            new ConjugateGradient(9, 0.5, true)
                .solve(sparse(matrix(SYMMETRIC.apply(p))), vector(SYMMETRIC.apply(p)))
                .getEntry(0);
    assertThat(ExactSolves.warnings(loose, 5, 0.5, 0)).containsExactly(Concerns.NOT_A_SOLUTION);
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    p -> cg().solve(new DiagonalMatrix(p), new ArrayRealVector(3)).getNorm(), 1, 2))
        .isInstanceOf(DimensionMismatchException.class);
  }

  private static RealVector unfinished(double[] p) {
    double[][] s = SYMMETRIC.apply(p);
    RealVector x = new ArrayRealVector(3);
    assertThatThrownBy(
            () ->
                new ConjugateGradient(2, 1e-14, true).solveInPlace(sparse(matrix(s)), vector(s), x))
        .isInstanceOf(MaxCountExceededException.class);
    return x;
  }

  private static ConjugateGradient cg() {
    return new ConjugateGradient(100, 1e-14, false);
  }

  private static SymmLQ symmLq() {
    return new SymmLQ(100, 1e-14, true);
  }

  private static RealVector vector(double[][] system) {
    return new ArrayRealVector(right(system));
  }

  private static OpenMapRealMatrix sparse(double[][] a) {
    OpenMapRealMatrix matrix = new OpenMapRealMatrix(a.length, a.length);
    matrix.setSubMatrix(a, 0, 0);
    return matrix;
  }

  private static double[] times(double[][] a, double[] x, boolean skipsZeros) {
    double[] product = new double[x.length];
    boolean isZero = skipsZeros && Arrays.stream(x).allMatch(entry -> Math.abs(entry) < 1e-300);
    for (int k = 0; !isZero && k < x.length * x.length; k++) {
      product[k / x.length] += a[k / x.length][k % x.length] * x[k % x.length];
    }
    return product;
  }
}
