package dev.bytegrad.rules.dense;

import static dev.bytegrad.rules.dense.Arrays2D.transpose;

import org.ejml.data.DMatrixRMaj;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Converts between EJML's matrices and arrays of rows. */
final class EjmlArrays {
  private EjmlArrays() {}

  static DMatrixRMaj of(double[][] a) {
    return new DMatrixRMaj(a);
  }

  static double[][] rows(DMatrixRMaj a) {
    return Arrays2D.filled(a.numRows, a.numCols, a::get);
  }

  static double[][] solve(LinearSolverDense<DMatrixRMaj> solver, double[][] a, double[][] b) {
    DMatrixRMaj x = new DMatrixRMaj(a[0].length, b[0].length);
    solver.setA(of(a));
    solver.solve(of(b), x);
    return rows(x);
  }

  static double[][] invert(LinearSolverDense<DMatrixRMaj> solver, double[][] a) {
    DMatrixRMaj x = of(transpose(a));
    solver.setA(of(a));
    solver.invert(x);
    return rows(x);
  }
}
