package dev.bytegrad.rules.dense.math;

import java.util.Arrays;

/**
 * Undoes plain reflections. Each is its own inverse, so the columns that it met are found again.
 */
final class ReflectionPullback {
  private final double[][] vectors;
  private final double[] scales;

  ReflectionPullback(Reflections real) {
    vectors = RowLoops.rowsOf(real.packed().transposed());
    scales = real.scales();
  }

  /** Replaces {@code b} with {@code Qᵀ·b}. */
  void applyTransposed(Dense b) {
    double[][] columns = RowLoops.rowsOf(b.transposed());
    for (int k = 0; k < scales.length; k++) {
      vectors[k][k] = 1;
      for (double[] column : columns) {
        RowLoops.addOne(column, -scales[k] * RowLoops.dot(vectors[k], column, k), vectors[k], k);
      }
    }
    RowLoops.store(columns, b.transposed());
  }

  /** Sets the shares of the packed matrix, the scales and the factor of a product with Q or Qᵀ. */
  void ofProduct(boolean transposed, Dense product, double[] adjoint, double[][] shares) {
    double[][] columns = RowLoops.rowsOf(product.transposed());
    double[][] bars = RowLoops.rowsOf(product.shaping(adjoint).transposed());
    double[][] vectorBars = new double[vectors.length][product.rows];
    double[] scaleBars = new double[scales.length];
    for (int step = 0; step < scales.length; step++) {
      int k = transposed ? scales.length - 1 - step : step;
      scaleBars[k] = undoOn(columns, bars, 0, k, vectorBars[k]);
      vectorBars[k][k] = 0;
    }
    RowLoops.store(bars, product.shaping(adjoint).transposed());
    double[][] found = {
      Dense.ofRows(vectorBars, vectors.length, product.rows).transposed().entries(),
      scaleBars,
      adjoint
    };
    for (int k = 0; k < shares.length; k++) {
      shares[k] = shares[k].length > 0 ? found[k] : shares[k];
    }
  }

  /** Fills in the share of the matrix that was decomposed. */
  void ofDecomposition(Reflections adjoint, double[] share) {
    double[][] bars = RowLoops.rowsOf(adjoint.packed().transposed());
    for (int k = scales.length - 1; k >= 0; k--) {
      if (scales[k] == 0) {
        Arrays.fill(bars[k], k + 1, bars[k].length, 0);
      } else {
        double diagonal = vectors[k][k];
        double diagonalBar = bars[k][k];
        double tauBar = adjoint.scales()[k] + undoOn(vectors, bars, k + 1, k, bars[k]);
        undoChoice(k, diagonal, diagonalBar, tauBar, bars[k]);
      }
    }
    RowLoops.store(bars, adjoint.packed().shaping(share).transposed());
  }

  /**
   * Undoes one reflection of some columns. It adds to its vector's adjoint, and returns its τ's.
   */
  private double undoOn(double[][] columns, double[][] bars, int first, int k, double[] vBar) {
    double tau = scales[k];
    double[] v = vectors[k];
    double tauBar = 0;
    v[k] = 1;
    for (int j = first; j < columns.length && tau != 0; j++) {
      double along = -RowLoops.dot(v, columns[j], k);
      double alongBar = RowLoops.dot(v, bars[j], k);
      tauBar -= along * alongBar;
      RowLoops.addOne(columns[j], tau * along, v, k);
      RowLoops.addOne(vBar, -tau * along, bars[j], k);
      RowLoops.addOne(vBar, -tau * alongBar, columns[j], k);
      RowLoops.addOne(bars[j], -tau * alongBar, v, k);
    }
    return tauBar;
  }

  /** Turns a reflection and its adjoint into the column that it was made for, and that one's. */
  private void undoChoice(int k, double diagonal, double diagonalBar, double tauBar, double[] bar) {
    double tau = scales[k];
    double[] v = vectors[k];
    double divisor = -tau * diagonal;
    double divisorBar = -RowLoops.dot(v, bar, k + 1) / divisor;
    double normBar = diagonalBar + tauBar * (1 - tau) / diagonal - divisorBar;
    for (int i = k + 1; i < v.length; i++) {
      bar[i] = bar[i] / divisor - normBar * tau * v[i];
      v[i] *= divisor;
    }
    bar[k] = divisorBar - tauBar / diagonal + normBar * (1 - tau);
    v[k] = diagonal * (1 - tau);
  }
}
