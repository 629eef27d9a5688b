package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.minus;
import static dev.bytegrad.rules.dense.Arrays2D.positive;
import static dev.bytegrad.rules.dense.Arrays2D.symmetric;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static dev.bytegrad.rules.dense.EjmlArrays.of;
import static dev.bytegrad.rules.dense.EjmlArrays.rows;

import dev.bytegrad.rules.Expectation;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.block.MatrixOps_DDRB;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionBlock_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecomposition_DDRB_to_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_MT_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Products, and the Cholesky, LU and QR decompositions, in EJML. */
class EjmlFactorsIT {
  @Test
  void productsInEveryFormMatchLoops() {
    for (double[][] start : List.of(generic(3, 2, 1), new double[20][20], generic(45, 41, 1))) {
      for (int columns : new int[] {1, 5, 23}) {
        Identities.around(start).hold(a -> productResidual(a, columns));
      }
    }
    Identities.around(generic(210, 200, 1)).hold(a -> productResidual(a, 1));
  }

  @Test
  void productsWithTheTransposeAndByBlocksMatchLoops() {
    Identities.around(generic(30, 101, 1))
        .hold(
            a -> {
              DMatrixRBlock block = MatrixOps_DDRB.convert(of(a), 7);
              DMatrixRBlock product = new DMatrixRBlock(30, 30, 7);
              MatrixOps_DDRB.multTransB(block, block, product);
              double[][] outer = times(a, transpose(a));
              return weighted(
                  minus(rows(MatrixOps_DDRB.convert(product, new DMatrixRMaj(30, 30))), outer),
                  minus(rows(CommonOps_DDRM.multOuter(of(a), null)), outer),
                  minus(rows(CommonOps_MT_DDRM.multOuter(of(a), null)), outer),
                  minus(rows(CommonOps_DDRM.multInner(of(a), null)), times(transpose(a), a)));
            });
  }

  @Test
  void choleskyFollowsTheTriangleThatItReads() {
    for (double[][] start : Identities.positiveMatrices()) {
      Identities family = Identities.around(start);
      for (boolean lower : new boolean[] {true, false}) {
        family
            .hold(a -> choleskyResidual(new CholeskyDecompositionInner_DDRM(lower), a, a))
            .hold(
                a ->
                    choleskyResidual(
                        new CholeskyDecomposition_DDRB_to_DDRM(lower),
                        a,
                        lower ? transpose(a) : a));
      }
      family.hold(a -> choleskyResidual(new CholeskyDecompositionBlock_DDRM(8), a, a));
    }
  }

  @Test
  void choleskySolvers() {
    for (double[][] start : Identities.positiveMatrices()) {
      for (boolean lower : new boolean[] {true, false}) {
        checkSolver(LinearSolverFactory_DDRM.cholInner(lower), Identities.aroundSymmetric(start));
        checkSolver(
            LinearSolverFactory_DDRM.cholOuterBlock(lower), Identities.aroundSymmetric(start));
      }
    }
    checkSolver(LinearSolverFactory_MT_DDRM.chol(5000), Identities.aroundSymmetric(positive(70)));
  }

  @Test
  void solvesAndInversesIgnoreTiesAndZeros() {
    LinearSolverDense<DMatrixRMaj> lu = LinearSolverFactory_DDRM.lu(1);
    LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(1, 1);
    for (double[][] start : Identities.regularMatrices()) {
      checkSolver(lu, Identities.around(start));
      checkSolver(qr, Identities.around(start));
      Identities.around(start)
          .hold(a -> Identities.ofInverse(a, new SimpleMatrix(a).invert().toArray2()));
    }
    checkSolver(LinearSolverFactory_MT_DDRM.qr(1, 1), Identities.around(generic(30, 30, 1)));
  }

  @Test
  void aRightHandSideOfZerosKeepsItsDerivatives() {
    for (int order : new int[] {3, 30}) {
      double[][] a = generic(order, order, 1);
      Identities.around(new double[order][2])
          .hold(
              b ->
                  weighted(
                      minus(
                          times(a, new SimpleMatrix(a).solve(new SimpleMatrix(b)).toArray2()), b)));
    }
  }

  @Test
  void luAndQrFactorsOfAnyShape() {
    for (double[][] start : Identities.oblongMatrices()) {
      Identities family = Identities.around(start);
      family.hold(EjmlFactorsIT::luResidual);
      family.hold(a -> qrResidual(a, true)).hold(a -> qrResidual(a, false));
      if (start.length >= start[0].length) {
        family.hold(
            a ->
                Identities.ofSolve(
                    a, 9, (m, b) -> EjmlArrays.solve(LinearSolverFactory_DDRM.qr(1, 1), m, b)));
      }
    }
  }

  @Test
  void triangularSolvesAndInverses() {
    int n = 60;
    Identities.around(positive(n))
        .hold(
            a -> {
              double[][] l = Arrays2D.filled(n, n, (i, j) -> j <= i ? a[i][j] : 0);
              DMatrixRMaj x = of(a);
              DMatrixRMaj inverse = of(l);
              TriangularSolver_DDRM.solveL(of(a).data, x.data, n, n);
              TriangularSolver_DDRM.invertLower(inverse.data, n);
              return weighted(minus(times(l, rows(x)), a)) + Identities.ofInverse(l, rows(inverse));
            });
  }

  @Test
  void determinantsOfSingularMatrices() {
    for (double[][] start : Identities.singularMatrices()) {
      Identities.around(start)
          .hold(
              a -> {
                var lu = DecompositionFactory_DDRM.lu();
                lu.decompose(of(a));
                return lu.computeDeterminant().real - Identities.determinant(a);
              });
    }
    ToDoubleFunction<double[]> f =
        x -> {
          DMatrixRMaj a = CommonOps_DDRM.identity(30);
          a.set(4, 4, x[0]);
          a.set(9, 9, x[1]);
          return CommonOps_DDRM.det(a);
        };
    Expectation.of(f, 0, 3).hasGradient(3, 0).hasHessian(0, 1, 1, 0);
    Expectation.of(f, 2, 3).hasGradient(3, 2).replaysFrom(new double[] {1, 2}, 3, 2);
  }

  @Test
  void aLoopSeesEachChangeOfTheMatrixThatItMultipliesBy() {
    ToDoubleFunction<double[]> f =
        x -> {
          DMatrixRMaj a = CommonOps_DDRM.identity(200);
          DMatrixRMaj v = new DMatrixRMaj(200, 1);
          v.set(199, 0, x[0]);
          for (int step = 0; step < 6; step++) {
            a.set(199, 199, step < 3 ? 2 : 3);
            v = CommonOps_DDRM.mult(a, v, null);
          }
          return v.get(199, 0);
        };
    Expectation.of(f, 0).hasTapeGradient(216);
  }

  @Test
  void aFixedSizeInverseIgnoresTiesInItsScale() {
    Identities.around(Arrays2D.identity(2))
        .hold(
            a -> {
              var x = new org.ejml.data.DMatrix2x2(a[0][0], a[0][1], a[1][0], a[1][1]);
              org.ejml.dense.fixed.CommonOps_DDF2.invert(x, x);
              return Identities.ofInverse(a, Arrays2D.filled(2, 2, x::get));
            });
  }

  @Test
  void aFailedCholeskyKeepsWhatItDidNotTouch() {
    ToDoubleFunction<double[]> f =
        x -> {
          DMatrixRMaj a = CommonOps_DDRM.identity(20);
          a.set(5, 5, -x[0]);
          a.set(7, 9, x[0] * x[0]);
          return DecompositionFactory_DDRM.chol(true).decompose(a) ? 0 : a.get(7, 9);
        };
    Expectation.of(f, 3).hasGradient(6);
  }

  @Test
  void aSubclassKeepsItsOwnMathematics() {
    ToDoubleFunction<double[]> f =
        x -> {
          DMatrixRMaj a = CommonOps_DDRM.identity(20);
          a.set(0, 0, x[0]);
          new CholeskyDecompositionInner_DDRM(true) {
            @Override
            protected boolean decomposeLower() {
              t[0] *= t[0];
              return true;
            }
          }.decompose(a);
          return a.get(0, 0);
        };
    Expectation.of(f, 3).hasGradient(6);
  }

  private static void checkSolver(LinearSolverDense<DMatrixRMaj> solver, Identities family) {
    family
        .hold(a -> Identities.ofSolve(a, 1, (m, b) -> EjmlArrays.solve(solver, m, b)))
        .hold(a -> Identities.ofSolve(a, 11, (m, b) -> EjmlArrays.solve(solver, m, b)))
        .hold(a -> Identities.ofInverse(a, EjmlArrays.invert(solver, a)));
  }

  private static double productResidual(double[][] a, int columns) {
    double[][] b = times(transpose(a), generic(a.length, columns, 2));
    double[][] ab = times(a, b);
    double scale = a[0][0] + 2;
    DMatrixRMaj sum = of(ab);
    CommonOps_DDRM.multAdd(of(a), of(b), sum);
    CommonOps_DDRM.multAddTransA(scale, of(transpose(a)), of(b), sum);
    CommonOps_DDRM.multAddTransAB(-2, of(transpose(a)), of(transpose(b)), sum);
    return weighted(
        minus(rows(CommonOps_DDRM.mult(of(a), of(b), of(a))), ab),
        minus(rows(CommonOps_MT_DDRM.mult(of(a), of(b), null)), ab),
        minus(rows(CommonOps_DDRM.multTransA(of(transpose(a)), of(b), null)), ab),
        minus(rows(CommonOps_DDRM.multTransB(of(a), of(transpose(b)), null)), ab),
        minus(rows(sum), Arrays2D.scaled(scale, ab)));
  }

  private static double choleskyResidual(
      CholeskyDecomposition_F64<DMatrixRMaj> cholesky, double[][] a, double[][] upperIsRead) {
    cholesky.decompose(of(a));
    double[][] t = rows(cholesky.getT(null));
    double[][] l = cholesky.isLower() ? t : transpose(t);
    return weighted(minus(times(l, transpose(l)), symmetric(upperIsRead)));
  }

  private static double luResidual(double[][] a) {
    var lu = DecompositionFactory_DDRM.lu();
    lu.decompose(of(a));
    double[][] product = times(rows(lu.getLower(null)), rows(lu.getUpper(null)));
    return weighted(minus(product, times(rows(lu.getRowPivot(null)), a)));
  }

  private static double qrResidual(double[][] a, boolean compact) {
    var qr = DecompositionFactory_DDRM.qr();
    qr.decompose(of(a));
    return Identities.ofQr(a, rows(qr.getQ(null, compact)), rows(qr.getR(null, compact)));
  }
}
