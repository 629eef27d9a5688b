package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.generic;
import static dev.bytegrad.rules.dense.Arrays2D.identity;
import static dev.bytegrad.rules.dense.Arrays2D.minus;
import static dev.bytegrad.rules.dense.Arrays2D.times;
import static dev.bytegrad.rules.dense.Arrays2D.transpose;
import static dev.bytegrad.rules.dense.Arrays2D.weighted;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.rules.Expectation;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Factors;
import dev.bytegrad.rules.dense.math.Products;
import dev.bytegrad.rules.dense.math.Reflections;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.ThinQr;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.junit.jupiter.api.Test;

/** The entries of the mathematics that other libraries' rules rest on, in graphs too. */
class MatrixEntriesIT {
  @Test
  void solvesAndInverses() {
    for (double[][] start : Identities.regularMatrices()) {
      Identities.around(start)
          .hold(a -> Identities.ofSolve(a, 2, MatrixEntriesIT::solve))
          .hold(
              a -> {
                Dense x = plain(a, m -> EjmlArrays.invert(LinearSolverFactory_DDRM.lu(1), m));
                return Identities.ofInverse(a, rows(Solves.inverse(dense(a), x, JAVA)));
              });
    }
    Identities.around(generic(3, 3, 1))
        .holdInReplay(0.05, a -> Identities.ofSolve(a, 2, MatrixEntriesIT::solve));
  }

  @Test
  void cholesky() {
    for (double[][] start : Identities.positiveMatrices()) {
      Identities.aroundSymmetric(start)
          .hold(
              a -> {
                Dense real = plain(a, m -> factor("CholeskyDecomposition", "getL", m));
                double[][] l = rows(Factors.cholesky(dense(a), real, JAVA));
                return weighted(minus(times(l, transpose(l)), a));
              });
    }
  }

  @Test
  void luAndReflectionsOfAnyShape() {
    for (double[][] start : Identities.oblongMatrices()) {
      Identities.around(start).hold(MatrixEntriesIT::luResidual);
      Identities.around(start).hold(MatrixEntriesIT::reflectionResidual);
    }
  }

  @Test
  void qrWithItsFactorsWrittenOut() {
    for (double[][] start : Identities.oblongMatrices()) {
      int k = Math.min(start.length, start[0].length);
      Identities.around(start)
          .hold(
              a -> {
                Dense q = plain(a, m -> factor("QRDecomposition", "getQ", m));
                Dense r = plain(a, m -> factor("QRDecomposition", "getR", m));
                ThinQr qr =
                    new ThinQr(q.part(0, 0, q.rows, k), r.part(0, 0, k, r.columns))
                        .handlesFor(dense(a), JAVA);
                return Identities.ofQr(a, rows(qr.q()), rows(qr.r()));
              });
    }
  }

  @Test
  void anAdjointOfZeroHidesAnInfiniteFactor() {
    ToDoubleFunction<double[]> f =
        x -> {
          Dense b = Dense.of(1, 2, new double[] {3, Double.POSITIVE_INFINITY});
          return Products.product(Dense.column(x), b, JAVA).get(0, 0);
        };
    Expectation.of(f, 1, 2, 3).hasGradient(3, 0, 0);
  }

  private static double luResidual(double[][] a) {
    var library = new org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM();
    library.decompose(EjmlArrays.of(dense(a).realRows()));
    int[] order = Arrays.copyOf(library.getPivot(), a.length);
    Dense lu = Factors.lu(dense(a), order, dense(EjmlArrays.rows(library.getLU())), JAVA);
    int k = Math.min(lu.rows, lu.columns);
    double[][] l = Arrays2D.filled(lu.rows, k, (i, j) -> j < i ? lu.get(i, j) : i == j ? 1 : 0);
    double[][] u = Arrays2D.filled(k, lu.columns, (i, j) -> j >= i ? lu.get(i, j) : 0);
    return weighted(minus(times(l, u), rows(dense(a).rowsIn(order))));
  }

  private static double reflectionResidual(double[][] a) {
    var library = new org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM();
    library.decompose(EjmlArrays.of(dense(a).realRows()));
    Reflections qr =
        new Reflections(dense(library.getQR()).transposed(), library.getGammas())
            .handlesFor(dense(a));
    double[][] q = identity(a.length);
    for (int k = 0; k < qr.scales().length; k++) {
      int head = k;
      double[][] v =
          Arrays2D.filled(
              a.length, 1, (i, j) -> i > head ? qr.packed().get(i, head) : i == head ? 1 : 0);
      q = minus(q, times(q, Arrays2D.scaled(qr.scales()[k], v), transpose(v)));
    }
    return Identities.ofQr(
        a, q, Arrays2D.filled(a.length, a[0].length, (i, j) -> j >= i ? qr.packed().get(i, j) : 0));
  }

  private static double[][] solve(double[][] a, double[][] b) {
    Dense x =
        plain(a, m -> EjmlArrays.solve(LinearSolverFactory_DDRM.lu(1), m, dense(b).realRows()));
    return rows(Solves.solve(dense(a), dense(b), x, JAVA));
  }

  private static double[][] factor(String decomposition, String getter, double[][] a) {
    return CommonsLibrary.get(CommonsLibrary.MATH.decompose(decomposition, a), getter);
  }

  private static Dense plain(double[][] a, UnaryOperator<double[][]> library) {
    return dense(library.apply(dense(a).realRows()));
  }

  private static Dense dense(double[][] a) {
    return Dense.ofRows(a, a.length, a[0].length);
  }

  private static double[][] rows(Dense a) {
    return Arrays2D.filled(a.rows, a.columns, a::get);
  }
}
