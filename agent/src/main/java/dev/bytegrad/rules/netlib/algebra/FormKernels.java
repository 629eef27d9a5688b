package dev.bytegrad.rules.netlib.algebra;

/**
 * The three operations that the BLAS and their adjoints are made of. Each joins a matrix S of some
 * form to full matrices of {@code width} columns, and returns a new array.
 */
public interface FormKernels {
  /** S X. */
  double[] multiply(MatrixForm form, double[] s, double[] x, int width);

  /**
   * The gradient of trace(Uᵀ S V) by the entries of S. Unless S is symmetric, it is part of U Vᵀ.
   */
  double[] outer(MatrixForm form, double[] u, double[] v, int width);

  /** S⁻¹ X, for a triangular S. */
  double[] solve(MatrixForm form, double[] s, double[] x, int width);
}
