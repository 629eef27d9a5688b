package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.internal.rules.kit.Members;

/**
 * Hands large products and solves to the program's own BLAS, so that a pullback is as fast as its
 * call. It takes no handles.
 *
 * @param blas an instance of the library's {@code BLAS}
 */
public record BlasKernels(Object blas) implements FormKernels {
  /** For fewer columns or less work, filling a matrix and calling the library do not pay. */
  private static final int LEAST_WIDTH = 4;

  private static final long LEAST_WORK = 4096;

  @Override
  public double[] multiply(MatrixForm form, double[] s, double[] x, int width) {
    Band band = form.band();
    if (width == 1 && band.isFull() && s.length >= LEAST_WORK) {
      double[] y = new double[form.rows()];
      int m = band.rows();
      Members.invoke(
          blas, "dgemv", letter(form.transposed()), m, band.columns(), 1.0, s, m, x, 1, 0.0, y, 1);
      return y;
    }
    if (isSmall(form, width)) {
      return LoopKernels.INSTANCE.multiply(form, s, x, width);
    }
    double[] matrix = band.expand(s);
    if (form.symmetric()) {
      addMirrorImages(matrix, band.rows());
    }
    double[] y = band.isUnit() ? x.clone() : new double[form.rows() * width];
    addProduct(form.transposed(), false, form.rows(), width, form.columns(), matrix, x, y);
    return y;
  }

  @Override
  public double[] outer(MatrixForm form, double[] u, double[] v, int width) {
    if (isSmall(form, width)) {
      return LoopKernels.INSTANCE.outer(form, u, v, width);
    }
    if (form.transposed()) {
      return outer(form.transpose(), v, u, width);
    }
    Band band = form.band();
    double[] matrix = new double[band.rows() * band.columns()];
    addProduct(false, true, band.rows(), band.columns(), width, u, v, matrix);
    if (form.symmetric()) {
      addMirrorImages(matrix, band.rows());
    }
    return band.select(matrix);
  }

  @Override
  public double[] solve(MatrixForm form, double[] s, double[] x, int width) {
    if (isSmall(form, width)) {
      return LoopKernels.INSTANCE.solve(form, s, x, width);
    }
    Band band = form.band();
    int n = band.rows();
    String half = band.isUpper() ? "U" : "L";
    String diagonal = band.isUnit() ? "U" : "N";
    String trans = letter(form.transposed());
    double[] y = x.clone();
    Members.invoke(
        blas, "dtrsm", "L", half, trans, diagonal, n, width, 1.0, band.expand(s), n, y, n);
    return y;
  }

  private void addProduct(
      boolean aT, boolean bT, int m, int n, int k, double[] a, double[] b, double[] c) {
    int lda = aT ? k : m;
    int ldb = bT ? n : k;
    Members.invoke(blas, "dgemm", letter(aT), letter(bT), m, n, k, 1.0, a, lda, b, ldb, 1.0, c, m);
  }

  private static String letter(boolean transposed) {
    return transposed ? "T" : "N";
  }

  /** A narrow band counts as small, since it must not be filled. */
  private static boolean isSmall(MatrixForm form, int width) {
    long size = form.band().size();
    return width < LEAST_WIDTH
        || size * width < LEAST_WORK
        || 4 * size < (long) form.rows() * form.columns();
  }

  private static void addMirrorImages(double[] matrix, int order) {
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < j; i++) {
        double sum = matrix[j * order + i] + matrix[i * order + j];
        matrix[j * order + i] = sum;
        matrix[i * order + j] = sum;
      }
    }
  }
}
