package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/**
 * The update C ← α U∘V + β C, for a product ∘. As in the BLAS, a term whose factor is a passive 0
 * is not read, so it may hold anything.
 */
public record ProductUpdate(
    Bilinear product, double alpha, Taken u, Taken v, double beta, Taken c) {
  /** The library's result, with its derivatives. The kernels serve the pullback. */
  public double[] attachTo(double[] result, FormKernels kernels) {
    double[][] operands = {
      {alpha},
      {beta},
      (counts(alpha) ? u : Taken.NONE).ifActive(),
      (counts(alpha) ? v : Taken.NONE).ifActive(),
      (counts(beta) ? c : Taken.NONE).ifActive()
    };
    if (!KeptCopies.suitsBlock(operands, result)) {
      return Values.adopt(result, formula(result.length));
    }
    KeptCopies kept = new KeptCopies(operands);
    return kept.record(
        result,
        new Adjoint(
            product,
            kernels,
            Values.real(alpha),
            kept.keepIf(Values.isActive(alpha) || v.isActive(), u),
            kept.keepIf(Values.isActive(alpha) || u.isActive(), v),
            Values.real(beta),
            kept.keepIf(Values.isActive(beta), c)));
  }

  private double[] formula(int length) {
    double[] sum =
        counts(alpha)
            ? times(alpha, product.apply(LoopKernels.INSTANCE, u.given(), v.given()))
            : new double[length];
    if (counts(beta)) {
      LoopKernels.addMultiple(beta, c.given(), 0, sum, 0, length);
    }
    return sum;
  }

  /** A multiple, which is the vector itself for a passive 1. */
  static double[] times(double factor, double[] x) {
    return !Values.isActive(factor) && factor == 1 ? x : LoopKernels.scaled(factor, x);
  }

  static boolean counts(double factor) {
    return Values.isActive(factor) || factor != 0;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Adjoint(
      Bilinear product,
      FormKernels kernels,
      double alpha,
      double[] u,
      double[] v,
      double beta,
      double[] c)
      implements BlockPullback {
    @Override
    public void addTo(double[][] adjoints, double[] weights) {
      if (adjoints[0].length > 0 || adjoints[3].length > 0) {
        double[] right = product.rightAdjoint(kernels, weights, u);
        Arrays.fill(adjoints[0], LoopKernels.dot(right, 0, v, 0, v.length));
        LoopKernels.addMultiple(alpha, right, 0, adjoints[3], 0, adjoints[3].length);
      }
      if (adjoints[2].length > 0) {
        adjoints[2] = times(alpha, product.leftAdjoint(kernels, weights, v));
      }
      Arrays.fill(adjoints[1], LoopKernels.dot(weights, 0, c, 0, c.length));
      LoopKernels.addMultiple(beta, weights, 0, adjoints[4], 0, adjoints[4].length);
    }
  }
}
