package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import java.util.BitSet;

/**
 * A verified Hessian.
 *
 * @param error the likely error of the least certain entry
 * @param concerned the inputs in whose rows something was replaced, or is not smooth
 */
public record HessianConclusion(
    Diagnosis diagnosis, double[][] hessian, double error, BitSet concerned) {

  /** A copy of the Hessian, or a refusal if the heap has no room for one. */
  public double[][] copy() {
    double[][] copy =
        DenseMatrices.zeros(hessian.length, hessian.length, DenseMatrices.SPARSE_HESSIAN);
    for (int row = 0; row < copy.length; row++) {
      System.arraycopy(hessian[row], 0, copy[row], 0, copy.length);
    }
    return copy;
  }
}
