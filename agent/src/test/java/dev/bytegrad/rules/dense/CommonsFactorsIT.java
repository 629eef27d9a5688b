package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.column;
import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.identity;
import static dev.bytegrad.rules.dense.Arrays2D.minus;
import static dev.bytegrad.rules.dense.Arrays2D.positive;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static dev.bytegrad.rules.dense.CommonsLibrary.forEach;
import static dev.bytegrad.rules.dense.CommonsLibrary.get;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.Expectation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.junit.jupiter.api.Test;

/** Products, and the Cholesky, LU and QR decompositions, in Commons Math and Hipparchus. */
class CommonsFactorsIT {
  private static final String CHOLESKY = "CholeskyDecomposition";
  private static final String LU = "LUDecomposition";
  private static final String QR = "QRDecomposition";

  @Test
  void productsOfEveryStorageMatchLoops() {
    List<String> storages = List.of("Array2DRowRealMatrix", "BlockRealMatrix");
    forEach(
        List.of(generic(3, 2, 1), new double[20][20], generic(60, 55, 1)),
        (library, start) -> {
          for (String left : storages) {
            for (String right : storages) {
              Identities.around(start).hold(a -> productResidual(library, left, right, a));
            }
          }
        });
  }

  @Test
  void productsWithVectorsMatchLoops() {
    forEach(
        List.<double[][]>of(generic(210, 200, 1)),
        (library, start) ->
            Identities.around(start)
                .hold(
                    a -> {
                      double[] left = transpose(a)[1];
                      double[] image = Members.call(library.matrix(a), "operate", (Object) a[0]);
                      double[] back = Members.call(library.matrix(a), "preMultiply", (Object) left);
                      return weighted(
                          minus(column(image), times(a, column(a[0]))),
                          minus(column(back), times(transpose(a), column(left))));
                    }));
  }

  @Test
  void choleskyFactorsAndSolves() {
    forEach(
        Identities.positiveMatrices(),
        (library, start) -> {
          checkSolver(library, CHOLESKY, Identities.aroundSymmetric(start));
          Identities.aroundSymmetric(start)
              .hold(
                  a -> {
                    double[][] l = get(library.decompose(CHOLESKY, a), "getL");
                    return weighted(minus(times(l, transpose(l)), a));
                  });
        });
  }

  @Test
  void solvesAndInversesIgnoreTiesAndZeros() {
    forEach(
        Identities.regularMatrices(),
        (library, start) -> {
          checkSolver(library, LU, Identities.around(start));
          checkSolver(library, QR, Identities.around(start));
          Identities.around(start)
              .hold(
                  a ->
                      Identities.ofInverse(
                          a,
                          CommonsLibrary.entries(library.utility("inverse", library.matrix(a)))));
        });
  }

  @Test
  void luFactors() {
    forEach(
        List.of(generic(3, 3, 1), identity(17), generic(110, 110, 1)),
        (library, start) ->
            Identities.around(start)
                .hold(
                    a -> {
                      Object lu = library.decompose(LU, a);
                      return weighted(
                          minus(
                              times(get(lu, "getL"), get(lu, "getU")), times(get(lu, "getP"), a)));
                    }));
  }

  @Test
  void qrFactorsAndLeastSquares() {
    forEach(
        Identities.oblongMatrices(),
        (library, start) -> {
          Identities.around(start)
              .hold(
                  a -> {
                    Object qr = library.decompose(QR, a);
                    return Identities.ofQr(a, get(qr, "getQ"), get(qr, "getR"));
                  });
          if (start.length >= start[0].length) {
            Identities.around(start)
                .hold(a -> Identities.ofSolve(a, 9, (m, b) -> library.solve(QR, m, b)));
          }
        });
  }

  @Test
  void determinantsOfSingularMatrices() {
    forEach(
        Identities.singularMatrices(),
        (library, start) ->
            Identities.around(start)
                .hold(
                    a ->
                        Members.<Double>call(library.decompose(LU, a), "getDeterminant")
                            - Identities.determinant(a)));
  }

  @Test
  void aLargeSingularDeterminantFollowsItsOneCofactor() {
    ToDoubleFunction<double[]> f =
        x -> {
          double[][] a = identity(30);
          a[4][4] = x[0];
          a[9][9] = x[1];
          return new LUDecomposition(new Array2DRowRealMatrix(a)).getDeterminant();
        };
    Expectation.of(f, 0, 3).hasGradient(3, 0).hasHessian(0, 1, 1, 0);
  }

  @Test
  void factorsThatJumpAtATieWarn() {
    CommonsLibrary library = CommonsLibrary.MATH;
    Identities.around(new double[][] {{2, 1}, {2, 5}})
        .warn("pivot", a -> weighted(get(library.decompose(LU, a), "getU")));
    Identities.around(new double[][] {{0, 1}, {2, 5}})
        .warn("sign", a -> weighted(get(library.decompose(QR, a), "getR")));
  }

  @Test
  void solvesReplay() {
    for (String type : List.of(CHOLESKY, LU, QR)) {
      Identities.aroundSymmetric(positive(4))
          .holdInReplay(
              0.01, a -> Identities.ofSolve(a, 2, (m, b) -> CommonsLibrary.MATH.solve(type, m, b)));
    }
  }

  @Test
  void exceptionsAreTheLibrarys() {
    Identities zeros = Identities.aroundSymmetric(new double[20][20]);
    Function<double[], Array2DRowRealMatrix> matrix = x -> new Array2DRowRealMatrix(zeros.at(x));
    assertThrows(
        NonPositiveDefiniteMatrixException.class, x -> new CholeskyDecomposition(matrix.apply(x)));
    assertThrows(
        SingularMatrixException.class,
        x -> new LUDecomposition(matrix.apply(x)).getSolver().getInverse());
    assertThrows(
        DimensionMismatchException.class,
        x -> matrix.apply(x).multiply(new Array2DRowRealMatrix(21, 21)));
  }

  @Test
  void aSubclassKeepsItsOwnMathematics() {
    ToDoubleFunction<double[]> f =
        x -> {
          double[][] a = identity(20);
          a[0][1] = x[0];
          return new QRDecomposition(new Array2DRowRealMatrix(a)) {
            @Override
            protected void decompose(double[][] columns) {
              columns[1][0] *= columns[1][0];
            }
          }.getR().getEntry(0, 1);
        };
    Expectation.of(f, 3).hasGradient(6);
  }

  private static void assertThrows(Class<?> type, Consumer<double[]> code) {
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> {
                      code.accept(x);
                      return x[0];
                    },
                    new double[2]))
        .isInstanceOf(type);
  }

  private static void checkSolver(CommonsLibrary library, String type, Identities family) {
    family
        .hold(a -> Identities.ofSolve(a, 1, (m, b) -> library.solve(type, m, b)))
        .hold(a -> Identities.ofSolve(a, 11, (m, b) -> library.solve(type, m, b)))
        .hold(a -> Identities.ofInverse(a, library.invert(type, a)));
  }

  private static double productResidual(
      CommonsLibrary library, String left, String right, double[][] a) {
    double[][] b = times(transpose(a), generic(a.length, a.length + 1, 2));
    Object first = library.make(left, (Object) a);
    double[][] expected = times(a, b);
    double sum = weighted(minus(get(first, "multiply", library.make(right, (Object) b)), expected));
    if (library == CommonsLibrary.HIPPARCHUS) {
      Object turnedFirst = library.make(left, (Object) transpose(a));
      Object turnedSecond = library.make(right, (Object) transpose(b));
      sum +=
          weighted(
              minus(get(first, "multiplyTransposed", turnedSecond), expected),
              minus(
                  get(turnedFirst, "transposeMultiply", library.make(right, (Object) b)),
                  expected));
    }
    return sum;
  }
}
