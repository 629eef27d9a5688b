package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The real values that a pullback keeps of an operand. A loop often multiplies by one matrix, or
 * solves with one factor, so a large copy is shared with a recent one that is equal.
 *
 * @param newDoubles what it adds to the recording's memory
 */
@SuppressWarnings("ArrayRecordComponent")
record KeptCopy(double[] values, int newDoubles) {
  static final KeptCopy NONE = new KeptCopy(new double[0], 0);

  private static final int LEAST_SHARED = 1024;
  private static final int REMEMBERED = 8;
  private static final Attachments<Deque<double[]>> RECENT_BY_THREAD = new Attachments<>();

  /** The copy of an operand, for a block that has handles among some values. */
  static KeptCopy of(double[] operand, double[] handles) {
    double[] real = Values.real(operand);
    if (real.length < LEAST_SHARED) {
      return new KeptCopy(real, real.length);
    }
    Deque<double[]> recent = RECENT_BY_THREAD.get(Thread.currentThread());
    if (recent == null) {
      recent = new ArrayDeque<>();
      RECENT_BY_THREAD.put(Thread.currentThread(), recent, handles);
    }
    for (double[] known : recent) {
      if (known.length == real.length && areEqual(known, real)) {
        recent.remove(known);
        recent.addFirst(known);
        return new KeptCopy(known, 0);
      }
    }
    recent.addFirst(real);
    if (recent.size() > REMEMBERED) {
      recent.removeLast();
    }
    return new KeptCopy(real, real.length);
  }

  private static boolean areEqual(double[] a, double[] b) {
    boolean[] equal = {false};
    Blocks.runPlain(() -> equal[0] = Arrays.equals(a, b));
    return equal[0];
  }
}
