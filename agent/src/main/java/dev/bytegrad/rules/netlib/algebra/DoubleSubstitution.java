package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * The solution X = (L Lᵀ)⁻¹ B for a few right-hand sides. Its work is only quadratic, so it pays to
 * leave the factor packed, and to record one block.
 */
public record DoubleSubstitution(MatrixForm form, Taken l, Taken b, int width) {
  private static final FormKernels LOOPS = LoopKernels.INSTANCE;

  /** The library's result, with its derivatives. */
  public double[] attachTo(double[] result) {
    double[][] operands = {l.ifActive(), b.ifActive()};
    if (!KeptCopies.suitsBlock(operands, result)) {
      double[] half = LOOPS.solve(form, l.given(), b.given(), width);
      return Values.adopt(result, LOOPS.solve(form.transpose(), l.given(), half, width));
    }
    KeptCopies kept = new KeptCopies(operands);
    double[] factor = kept.keepIf(true, l);
    double[] x = kept.keepIf(l.isActive(), Taken.of(result));
    return kept.record(result, pullback(form, width, factor, x));
  }

  private static BlockPullback pullback(MatrixForm form, int width, double[] l, double[] x) {
    return (adjoints, weights) -> {
      double[] half = LOOPS.solve(form, l, weights, width);
      double[] solved = LOOPS.solve(form.transpose(), l, half, width);
      if (adjoints[0].length > 0) {
        double[] left = LoopKernels.scaled(-1, Taken.joined(solved, x));
        double[] right = Taken.joined(LOOPS.multiply(form.transpose(), l, x, width), half);
        adjoints[0] = LOOPS.outer(form, left, right, 2 * width);
      }
      LoopKernels.addMultiple(1, solved, 0, adjoints[1], 0, adjoints[1].length);
    };
  }
}
