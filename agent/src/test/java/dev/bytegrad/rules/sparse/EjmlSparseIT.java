package dev.bytegrad.rules.sparse;

import static dev.bytegrad.rules.sparse.ExactSolves.matrix;
import static dev.bytegrad.rules.sparse.ExactSolves.right;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.ComputePermutation;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.decomposition.qr.QrLeftLookingDecomposition_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ejml.sparse.csc.linsol.chol.LinearSolverCholesky_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;
import org.ejml.sparse.csc.linsol.qr.LinearSolverQrLeftLooking_DSCC;
import org.junit.jupiter.api.Test;

class EjmlSparseIT {
  private static final Function<double[], double[][]> DEFINITE =
      p ->
          new double[][] {
            {p[0], -1, p[1], -1, 1}, {-1, 4, -1, 0, p[2]}, {p[1], -1, p[0], 0, 0}, {-1, 0, 0, 4, 2}
          };

  private static final ExactSolves SYMMETRIC = new ExactSolves(DEFINITE, 4, 0, 0);

  /** Its first column has two equal candidates for the pivot. */
  private static final ExactSolves SQUARE =
      new ExactSolves(
          p -> new double[][] {{p[1], 2, 0, 1}, {p[0], 1, 1, p[2]}, {2, 0, p[0] + 1, 3}}, 2, 0, 0);

  private static final ExactSolves TALL =
      new ExactSolves(
          p -> new double[][] {{p[0], 0, 1}, {1, 2, p[2]}, {p[1], 3, 2}, {0, 1, 5}}, 2, 0, 0);

  private static final List<
          Function<FillReducing, LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj>>>
      SOLVERS =
          List.of(
              LinearSolverFactory_DSCC::cholesky,
              LinearSolverFactory_DSCC::lu,
              LinearSolverFactory_DSCC::qr);

  @Test
  void solves() {
    for (FillReducing order : List.of(FillReducing.NONE, FillReducing.IDENTITY)) {
      SOLVERS.forEach(solver -> SYMMETRIC.check(s -> solve(solver.apply(order), s)));
      SQUARE.check(s -> solve(LinearSolverFactory_DSCC.lu(order), s));
      // A graph warns that the first reflection changes its sign here.
      SQUARE
          .expect(s -> solve(LinearSolverFactory_DSCC.qr(order), s))
          .hasTapeGradient(SQUARE.gradient());
      TALL.check(s -> solve(LinearSolverFactory_DSCC.qr(order), s));
    }
    SYMMETRIC.check(
        s -> solve(new LinearSolverCholesky_DSCC(new CholeskyUpLooking_DSCC(), rotation()), s));
    SOLVERS.forEach(
        solver ->
            SYMMETRIC
                .expect(s -> solve(solver.apply(FillReducing.NONE), s))
                .replaysFrom(new double[] {5, 0.25, 1}, SYMMETRIC.gradient()));
  }

  /** With LU and QR the library forgets to reorder the right-hand side. */
  @Test
  void aReorderingIsFollowedAsTheLibraryAppliesIt() {
    List<Supplier<LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj>>> solvers =
        List.of(
            () -> new LinearSolverLu_DSCC(new LuUpLooking_DSCC(rotation())),
            () ->
                new LinearSolverQrLeftLooking_DSCC(
                    new QrLeftLookingDecomposition_DSCC(rotation())));
    for (var solver : solvers) {
      checkByDifferences(p -> ExactSolves.weighted(solve(solver.get(), DEFINITE.apply(p))));
    }
  }

  @Test
  void sparseRightHandSidesAndInverses() {
    for (var factory : SOLVERS) {
      SYMMETRIC.check(
          s -> {
            var solver = factory.apply(FillReducing.NONE);
            solver.setA(sparse(matrix(s)));
            DMatrixSparseCSC x = new DMatrixSparseCSC(4, 1, 0);
            solver.solveSparse(
                sparse(
                    Arrays.stream(right(s))
                        .mapToObj(b -> new double[] {b})
                        .toArray(double[][]::new)),
                x);
            return dense(x).data;
          });
    }
    SQUARE.check(
        s -> {
          DMatrixRMaj inverse = new DMatrixRMaj(3, 3);
          CommonOps_DSCC.invert(sparse(matrix(s)), inverse);
          return CommonOps_DDRM.mult(inverse, new DMatrixRMaj(right(s)), null).data;
        });
  }

  @Test
  void aSolverServesManySolvesAndMatrices() {
    for (var factory : SOLVERS) {
      var solver = factory.apply(FillReducing.NONE);
      SYMMETRIC.check(
          s -> {
            double[] x = solve(solver, s);
            DMatrixRMaj again = CommonOps_DSCC.mult(sparse(matrix(s)), new DMatrixRMaj(x), null);
            solver.solve(again, again);
            solver.setA(CommonOps_DSCC.identity(4));
            solver.solve(again, again);
            return again.data;
          });
      solver.setA(CommonOps_DSCC.diag(2, 4));
      Expectation.of(p -> ExactSolves.weighted(solveInPlace(solver, p)), 1, 0)
          .hasGradient(0.5, 0.5);
    }
  }

  @Test
  void stepsThatAreRecordedLaterSeeTheMatrix() {
    for (var factory : SOLVERS) {
      ToDoubleFunction<double[]> f =
          p -> {
            var solver = factory.apply(FillReducing.NONE);
            solver.setA(CommonOps_DSCC.diag(p));
            return ExactSolves.weighted(
                Derivatives.iterate(u -> solveInPlace(solver, u), new double[] {1, 1}, 3));
          };
      Expectation.of(f, 1, 2).hasTapeGradient(-3, -0.375);
    }
  }

  @Test
  void factorsAndDeterminantsHaveDerivatives() {
    checkByDifferences(p -> CommonOps_DSCC.det(sparse(matrix(DEFINITE.apply(p)))));
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    DMatrixSparseCSC kept = cholesky.getL();
    checkByDifferences(p -> cholesky.decompose(sparse(matrix(DEFINITE.apply(p)))) ? sum(kept) : 0);
    checkFactors(0, (CholeskyUpLooking_DSCC d) -> sum(d.getT(null)) + d.computeDeterminant().real);
    checkFactors(1, (LuUpLooking_DSCC d) -> sum(d.getLower(null)) * sum(d.getUpper(null)));
    checkFactors(
        2,
        (QrLeftLookingDecomposition_DSCC d) -> sum(d.getQ(null, true)) * sum(d.getR(null, true)));
  }

  @Test
  void productsWithManyColumns() {
    checkProduct((a, b) -> CommonOps_DSCC.mult(a, b, null));
    checkProduct((a, b) -> CommonOps_DSCC.multTransA(a, b, null, null));
    checkProduct((a, b) -> CommonOps_DSCC.multTransB(a, b, null, null));
    checkProduct((a, b) -> CommonOps_DSCC.multTransAB(a, b, null));
    checkProduct(
        (a, b) -> {
          DMatrixRMaj c = b.copy();
          CommonOps_DSCC.multAdd(a, b, c);
          CommonOps_DSCC.multAddTransA(a, b, c, null);
          CommonOps_DSCC.multAddTransAB(a, b, c);
          return c;
        });
  }

  @Test
  void lostDerivativesWarn() {
    ToDoubleFunction<double[]> converted =
        p -> sum(DConvertMatrixStruct.convert(new DMatrixRMaj(p), (DMatrixSparseCSC) null, 1e-12));
    assertThat(ExactSolves.warnings(converted, 0, 1)).contains(Concerns.DROPPED_ZERO);
    assertThat(ExactSolves.warnings(converted, 2, 1)).isEmpty();
    assertThat(ExactSolves.warnings(p -> CommonOps_DSCC.det(CommonOps_DSCC.diag(p)), 0, 1))
        .containsExactly(Concerns.SINGULAR_DETERMINANT);
    ToDoubleFunction<double[]> uncoupled =
        p -> {
          var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
          solver.setA(sparse(new double[][] {{2, p[0]}, {p[0], 2}}));
          DMatrixSparseCSC x = new DMatrixSparseCSC(2, 1, 0);
          DMatrixSparseCSC b = new DMatrixSparseCSC(2, 1, 0);
          b.set(1, 0, 1);
          solver.solveSparse(b, x);
          return x.get(0, 0);
        };
    assertThat(ExactSolves.warnings(uncoupled, 0)).containsExactly(Concerns.DROPPED_ZERO);
  }

  @Test
  void badShapesAreLeftToTheLibrary() {
    var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    solver.setA(CommonOps_DSCC.identity(3));
    assertThatThrownBy(() -> Derivatives.gradient(p -> solveInPlace(solver, p)[0], 1, 2))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static <D extends DecompositionInterface<DMatrixSparseCSC>> void checkFactors(
      int kind, ToDoubleFunction<D> reader) {
    checkByDifferences(
        p -> {
          var solver = SOLVERS.get(kind).apply(FillReducing.NONE);
          double before = ExactSolves.weighted(solve(solver, DEFINITE.apply(p)));
          double read = reader.applyAsDouble(solver.<D>getDecomposition());
          return before
              + read
              + ExactSolves.weighted(solveInPlace(solver, new double[] {1, p[2], 0, 3}));
        });
  }

  private static void checkProduct(BiFunction<DMatrixSparseCSC, DMatrixRMaj, DMatrixRMaj> product) {
    checkByDifferences(
        p -> {
          double[][] a = matrix(DEFINITE.apply(p));
          a[3][1] = p[2];
          DMatrixRMaj b = new DMatrixRMaj(a);
          b.set(0, 3, p[0] * p[1]);
          return ExactSolves.weighted(product.apply(sparse(a), b).data);
        });
  }

  /** By Richardson's extrapolation of plain calls. */
  private static void checkByDifferences(ToDoubleFunction<double[]> f) {
    double[] x = {5, 0.5, 1};
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int k : new int[] {-2, -1, 1, 2}) {
        double[] moved = x.clone();
        moved[i] += k * 1e-3;
        gradient[i] += f.applyAsDouble(moved) * (k * k == 1 ? 8 * k : -k / 2) / 12e-3;
      }
    }
    Expectation.of(f, x).tolerance(1e-8).hasGradient(gradient);
  }

  private static ComputePermutation<DMatrixSparseCSC> rotation() {
    return new ComputePermutation<>(true, true) {
      @Override
      public void process(DMatrixSparseCSC matrix) {
        prow.reshape(4);
        pcol.reshape(4);
        Arrays.setAll(prow.data, i -> (i + 1) % 4);
        Arrays.setAll(pcol.data, i -> (i + 2) % 4);
      }
    };
  }

  private static double[] solve(
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, double[][] system) {
    assertThat(solver.setA(sparse(matrix(system)))).isTrue();
    DMatrixRMaj x = new DMatrixRMaj(system[0].length - 1, 1);
    solver.solve(new DMatrixRMaj(right(system)), x);
    return x.data;
  }

  private static double[] solveInPlace(
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, double[] b) {
    DMatrixRMaj x = new DMatrixRMaj(b);
    solver.solve(x, x);
    return x.data;
  }

  /** It stores zeros too, but for those at (2, 3) and (3, 2), which a factorisation fills in. */
  private static DMatrixSparseCSC sparse(double[][] rows) {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        if (i + j != 5) {
          matrix.set(i, j, rows[i][j]);
        }
      }
    }
    return matrix;
  }

  private static DMatrixRMaj dense(DMatrixSparseCSC matrix) {
    return DConvertMatrixStruct.convert(matrix, (DMatrixRMaj) null);
  }

  private static double sum(DMatrixSparseCSC matrix) {
    return ExactSolves.weighted(dense(matrix).data);
  }
}
