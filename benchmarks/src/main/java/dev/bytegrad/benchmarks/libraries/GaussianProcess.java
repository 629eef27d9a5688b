package dev.bytegrad.benchmarks.libraries;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.netlib.util.intW;

/** The log likelihood of a Gaussian process, by its amplitude, its length scale and its noise. */
final class GaussianProcess {
  private static final int N = 1000;

  private final double[] times = new Random(1).doubles(N, 0, 100).toArray();
  private final double[] data =
      Arrays.stream(times).map(t -> Math.sin(t / 3) + 0.2 * Math.cos(7 * t)).toArray();

  static double[] start() {
    return new double[] {1.2, 2.5, 0.3};
  }

  double byEjml(double[] x) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(N, true);
    cholesky.decompose(DMatrixRMaj.wrap(N, N, flatKernel(x)));
    DMatrixRMaj lower = cholesky.getT(null);
    DMatrixRMaj z = new DMatrixRMaj(data);
    TriangularSolver_DDRM.solveL(lower.data, z.data, N);
    return -CommonOps_DDRM.dot(z, z) / 2 - logOfProduct(i -> lower.get(i, i));
  }

  double byCommonsMath(double[] x) {
    double[][] kernel = new double[N][N];
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        kernel[i][j] = covariance(x, i, j);
      }
    }
    CholeskyDecomposition cholesky =
        new CholeskyDecomposition(new Array2DRowRealMatrix(kernel, false));
    RealVector y = new ArrayRealVector(data);
    RealMatrix upper = cholesky.getLT();
    return -cholesky.getSolver().solve(y).dotProduct(y) / 2
        - logOfProduct(i -> upper.getEntry(i, i));
  }

  double byLapack(LAPACK lapack, double[] x) {
    double[] kernel = flatKernel(x);
    double[] weights = data.clone();
    intW info = new intW(0);
    lapack.dpotrf("L", N, kernel, N, info);
    lapack.dpotrs("L", N, 1, kernel, N, weights, N, info);
    double fit = 0;
    for (int i = 0; i < N; i++) {
      fit += weights[i] * data[i];
    }
    return -fit / 2 - logOfProduct(i -> kernel[i * N + i]);
  }

  private double[] flatKernel(double[] x) {
    double[] kernel = new double[N * N];
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        kernel[i * N + j] = covariance(x, i, j);
      }
    }
    return kernel;
  }

  private double covariance(double[] x, int i, int j) {
    double distance = (times[i] - times[j]) / x[1];
    return x[0] * x[0] * Math.exp(-distance * distance / 2) + (i == j ? x[2] * x[2] : 0);
  }

  private static double logOfProduct(IntToDoubleFunction factor) {
    double sum = 0;
    for (int i = 0; i < N; i++) {
      sum += Math.log(factor.applyAsDouble(i));
    }
    return sum;
  }
}
