package dev.bytegrad.benchmarks.libraries;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jtransforms.fft.DoubleFFT_1D;

/** Functions of eigenvalues, a spectrum, roots and special functions. */
final class SmallPieces {
  static final int ORDER = 100;
  static final int SAMPLES = 1 << 14;
  static final int COUNT = 1000;

  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(SAMPLES);

  private SmallPieces() {}

  /**
   * The log of the sum of the exponentials of a symmetric matrix's eigenvalues, by its lower
   * triangle.
   */
  static double softMaximumOfEigenvalues(double[] x) {
    double[][] matrix = new double[ORDER][ORDER];
    for (int i = 0, at = 0; i < ORDER; i++) {
      for (int j = 0; j <= i; j++, at++) {
        matrix[i][j] = x[at];
        matrix[j][i] = x[at];
      }
    }
    double sum = 0;
    for (double eigenvalue :
        new EigenDecomposition(new Array2DRowRealMatrix(matrix, false)).getRealEigenvalues()) {
      sum += Math.exp(eigenvalue / 10);
    }
    return Math.log(sum);
  }

  /** A signal's power, weighted towards the high frequencies. */
  static double roughness(double[] x) {
    double[] spectrum = x.clone();
    FFT.realForward(spectrum);
    double sum = 0;
    for (int k = 0; k < SAMPLES; k++) {
      sum += k * spectrum[k] * spectrum[k];
    }
    return sum;
  }

  /** The sum of the yields of bonds of ten years, by their discounts. */
  static double yields(double[] x) {
    double sum = 0;
    for (double discount : x) {
      sum += new BrentSolver(1e-12).solve(100, rate -> price(rate) - (100 - 10 * discount), 0, 1);
    }
    return sum;
  }

  static double specialFunctions(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Gamma.logGamma(1 + 20 * value) + Erf.erf(value);
    }
    return sum;
  }

  private static double price(double rate) {
    double price = 100;
    for (int year = 0; year < 10; year++) {
      price = (price + 4) / (1 + rate);
    }
    return price;
  }
}
