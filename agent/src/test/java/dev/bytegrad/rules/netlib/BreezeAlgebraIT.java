package dev.bytegrad.rules.netlib;

import static org.assertj.core.api.Assertions.assertThat;

import breeze.linalg.DenseMatrix;
import breeze.linalg.DenseVector;
import breeze.linalg.operators.HasOps$;
import dev.bytegrad.rules.Expectation;
import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Breeze's linear algebra, on the native libraries that it chooses. */
class BreezeAlgebraIT {
  private static final HasOps$ OPS = HasOps$.MODULE$;
  private static final double[] SQUARE = {1, 4, 0, 0, 1, -3, 2, 0, 1};
  private static final double[] TALL = {1, 4, 0, 2, 0, 1, -3, 1};

  @BeforeAll
  static void breezeIsNative() {
    assertThat(BLAS.getInstance()).isSameAs(NetlibBackend.NATIVE.blas());
  }

  private static DenseMatrix<Object> matrix(int rows, double[] x) {
    return new breeze.linalg.DenseMatrix$mcD$sp(rows, x.length / rows, x.clone());
  }

  private static DenseVector<Object> vector(double... x) {
    return new breeze.linalg.DenseVector$mcD$sp(x);
  }

  private static DenseMatrix<Object> symmetric(double[] x) {
    return matrix(2, new double[] {x[0], x[1], x[1], x[2]});
  }

  private static double weigh(DenseMatrix<Object> a) {
    double sum = 0;
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.cols(); j++) {
        sum += (1 + i - 2.5 * j) * a.apply$mcD$sp(i, j);
      }
    }
    return sum;
  }

  private static double weigh(DenseVector<Object> v) {
    return weigh(v.asDenseMatrix());
  }

  private static double det(double[] x) {
    return (Double)
        breeze
            .linalg
            .det
            .canDetUsingLU(breeze.linalg.LU$primitive$LU_DM_Impl_Double$.MODULE$)
            .apply(matrix(3, x));
  }

  @Test
  void aMatrixTimesAVector() {
    // The weights are 1 and −1.5.
    Expectation.of(
            x ->
                weigh(
                    OPS.impl_OpMulMatrix_DMD_DVD_eq_DVD()
                        .apply(matrix(2, Arrays.copyOf(x, 4)), vector(x[4], x[5]))),
            1,
            0,
            2,
            3,
            0,
            1)
        .hasGradient(0, 0, 1, -1.5, 1, -2.5);
  }

  @Test
  void productsAndSolves() {
    Extrapolated.check(
        x -> weigh(OPS.impl_OpMulMatrix_DMD_DMD_eq_DMD().apply(matrix(4, x), matrix(2, x))), TALL);
    for (int rows : new int[] {2, 4}) {
      Extrapolated.check(
          x ->
              weigh(
                  OPS.impl_OpSolveMatrixBy_DMD_DVD_eq_DVD()
                      .apply(matrix(rows, x), vector(Arrays.copyOfRange(x, 1, 1 + rows)))),
          TALL);
    }
    Extrapolated.check(
        x ->
            weigh(
                OPS.impl_OpSolveMatrixBy_DMD_DVD_eq_DVD().apply(matrix(3, x), vector(1, 0, x[0]))),
        SQUARE);
  }

  @Test
  void inverseAndLogDeterminant() {
    var lu = breeze.linalg.LU$primitive$LU_DM_Impl_Double$.MODULE$;
    Extrapolated.check(
        x -> weigh(breeze.linalg.inv.canInvUsingLU_Double(lu).apply(matrix(3, x))), SQUARE);
    Extrapolated.check(
        x -> (Double) breeze.linalg.logdet.canDetUsingLU(lu).apply(matrix(3, x))._2(), SQUARE);
  }

  @Test
  void theDeterminantIsSmoothAtAnyRank() {
    DegenerateMatricesIT.assertIsDeterminant(BreezeAlgebraIT::det, SQUARE);
    DegenerateMatricesIT.assertIsDeterminant(BreezeAlgebraIT::det, 0, 0, 0, 1, 0, 0, 0, 1, 0);
    DegenerateMatricesIT.assertIsDeterminant(BreezeAlgebraIT::det, 1, 2, 3, 2, 4, 6, 3, 6, 9);
  }

  @Test
  void decompositions() {
    Extrapolated.check(
        x -> weigh(breeze.linalg.cholesky.ImplCholesky_DM$.MODULE$.apply(symmetric(x))), 4, 0, 1);
    Extrapolated.check(
        x -> {
          var pairs = breeze.linalg.eigSym.EigSym_DM_Impl$.MODULE$.apply(symmetric(x));
          return weigh(pairs.eigenvalues()) + weigh(pairs.eigenvectors());
        },
        4,
        1,
        -1);
    Extrapolated.check(
        x -> {
          var qr = breeze.linalg.qr.impl_DM_Double$.MODULE$.apply(matrix(4, x));
          return weigh(qr.q()) + weigh(qr.r());
        },
        TALL);
    Extrapolated.check(
        x -> {
          var svd = breeze.linalg.svd.Svd_DM_Impl$.MODULE$.apply(matrix(3, x));
          return weigh(svd.U()) + weigh(svd.S()) + weigh(svd.Vt());
        },
        SQUARE);
  }

  @Test
  void factorsWarnOnlyWhereTheyJump() {
    ToDoubleFunction<double[]> lu =
        x -> {
          var raw = breeze.linalg.LU$primitive$LU_DM_Impl_Double$.MODULE$.apply(matrix(2, x));
          var doubles = scala.reflect.ClassTag.apply(double.class);
          return weigh(
              breeze
                  .linalg
                  .LU
                  .decompose(raw._1(), raw._2(), breeze.math.Semiring.semiringD(), doubles)
                  .U());
        };
    Extrapolated.check(lu, 1, 2, 0, 3);
    DegenerateMatricesIT.assertWarns("pivot", lu, 1, 1, 0, 3);
    DegenerateMatricesIT.assertWarns(
        "QR",
        x -> weigh(breeze.linalg.qr.impl_DM_Double$.MODULE$.apply(matrix(2, x)).r()),
        0,
        1,
        2,
        3);
  }

  @Test
  void thePseudoInverseIsSmoothWhereSingularValuesRepeat() {
    for (int rows : new int[] {2, 4}) {
      ToDoubleFunction<double[]> f =
          x -> weigh(breeze.linalg.pinv.pinvFromSVD_Double().apply(matrix(rows, x)));
      Extrapolated.check(f, TALL);
      Extrapolated.check(f, 1, 0, 0, 1, 0, 1, 1, 0);
    }
  }
}
