package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Shape;

/** The ties of {@code abs}, {@code min}, {@code max} and {@code copySign}. */
public final class Kinks {
  private Kinks() {}

  /** Whether two straight pieces of an operation meet at these real operands. */
  public static boolean isTie(Op op, double a, double b) {
    return op.shape() == Shape.KINKED && (op.compares() ? a == b : a == 0);
  }

  /**
   * The two partials just beside a tie, on the side where the operands have moved by the first
   * terms of these series that tell. If none does, they are the partials of the tie itself.
   *
   * @param a the left operand's real Taylor coefficients, from its value on
   */
  public static double[] partialsBeside(Op op, double[] a, double[] b) {
    // These partials depend only on signs, so any operands on the same side give them.
    double nudgedA = op.compares() ? leadingDifference(a, b) : leading(a);
    double nudgedB = op.compares() ? 0 : leading(b);
    return new double[] {op.left(nudgedA, nudgedB, 0), op.right(nudgedA, nudgedB, 0)};
  }

  private static double leading(double[] series) {
    double term = leadingDifference(series, new double[series.length]);
    return term == 0 ? series[0] : term;
  }

  private static double leadingDifference(double[] a, double[] b) {
    for (int k = 0; k < a.length; k++) {
      if (a[k] < b[k] || a[k] > b[k]) {
        return a[k] - b[k];
      }
    }
    return 0;
  }
}
