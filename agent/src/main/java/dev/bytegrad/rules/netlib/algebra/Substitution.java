package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/** The solution X = α T⁻¹ B, for a triangular T and {@code width} right-hand sides. */
public record Substitution(MatrixForm form, double alpha, Taken t, Taken b, int width) {
  /** The library's result, with its derivatives. The kernels serve the pullback. */
  public double[] attachTo(double[] result, FormKernels kernels) {
    if (!ProductUpdate.counts(alpha)) {
      return result;
    }
    double[][] operands = {{alpha}, t.ifActive(), b.ifActive()};
    if (!KeptCopies.suitsBlock(operands, result)) {
      double[] solution = LoopKernels.INSTANCE.solve(form, t.given(), b.given(), width);
      return Values.adopt(result, ProductUpdate.times(alpha, solution));
    }
    KeptCopies kept = new KeptCopies(operands);
    return kept.record(
        result,
        pullback(
            form,
            width,
            kernels,
            Values.real(alpha),
            kept.keepIf(true, t),
            kept.keepIf(Values.isActive(alpha), b),
            kept.keepIf(t.isActive(), Taken.of(result))));
  }

  /** It is static, so that the pullback keeps no handles. */
  private static BlockPullback pullback(
      MatrixForm form,
      int width,
      FormKernels kernels,
      double alpha,
      double[] t,
      double[] b,
      double[] x) {
    return (adjoints, weights) -> {
      double[] solved = kernels.solve(form.transpose(), t, weights, width);
      Arrays.fill(adjoints[0], LoopKernels.dot(solved, 0, b, 0, b.length));
      if (adjoints[1].length > 0) {
        adjoints[1] = kernels.outer(form, LoopKernels.scaled(-1, solved), x, width);
      }
      LoopKernels.addMultiple(alpha, solved, 0, adjoints[2], 0, adjoints[2].length);
    };
  }
}
