package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Blocks;
import java.util.Arrays;

/**
 * The real values that one block keeps for its pullback. An iteration multiplies by the same matrix
 * again and again, so blocks share a large copy for as long as its source stays the same.
 */
final class KeptCopies {
  private static final int LEAST_SHARED = 1024;
  private static final Attachments<double[]> LATEST = new Attachments<>();

  private final double[][] operands;
  private long doubles;

  /** For a block with these operands. */
  KeptCopies(double[][] operands) {
    this.operands = operands;
  }

  /** The real values of an operand, or none if the pullback will not need them. */
  double[] keepIf(boolean needed, Taken operand) {
    double[] real = needed ? operand.real() : Taken.NONE.real();
    if (real.length >= LEAST_SHARED && operand.source() != operand.given()) {
      double[] latest = LATEST.get(operand.source());
      if (latest != null && areSame(latest, real)) {
        return latest;
      }
      LATEST.put(operand.source(), real, Taken.anyHandle(operands));
    }
    doubles += real.length;
    return real;
  }

  /** Records the block. */
  double[] record(double[] results, BlockPullback pullback) {
    return Blocks.record(operands, results, doubles, pullback);
  }

  /** Whether a block suits. Only recorded operations know that 0 × ∞ adds nothing to an adjoint. */
  static boolean suitsBlock(double[][] operands, double[] results) {
    boolean[] finite = {true};
    Blocks.runPlain(
        () -> {
          for (double result : results) {
            finite[0] &= Math.abs(result) <= Double.MAX_VALUE;
          }
        });
    return finite[0] && Activity.of(operands) != Activity.GRAPH;
  }

  private static boolean areSame(double[] first, double[] second) {
    boolean[] same = {false};
    Blocks.runPlain(() -> same[0] = Arrays.equals(first, second));
    return same[0];
  }
}
