package dev.bytegrad.rules.netlib.algebra;

/**
 * A product of two operands, with its adjoints.
 *
 * @param isOuter whether it is part of U Vᵀ in this form, and not a matrix of this form times V
 * @param width the number of columns of V
 */
public record Bilinear(MatrixForm form, boolean isOuter, int width) {
  double[] apply(FormKernels kernels, double[] u, double[] v) {
    return isOuter ? kernels.outer(form, u, v, width) : kernels.multiply(form, u, v, width);
  }

  double[] leftAdjoint(FormKernels kernels, double[] weights, double[] v) {
    return isOuter
        ? kernels.multiply(form, weights, v, width)
        : kernels.outer(form, weights, v, width);
  }

  double[] rightAdjoint(FormKernels kernels, double[] weights, double[] u) {
    return kernels.multiply(form.transpose(), isOuter ? weights : u, isOuter ? u : weights, width);
  }
}
