package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.PlainThreads;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts a whole piece of mathematics on the first-order tape as one entry. */
public final class Blocks {
  private Blocks() {}

  /**
   * Records results that were computed from the real values of operands whose {@link Activity} is
   * {@code TAPE}, and returns their handles in a new array.
   *
   * <p>The pullback runs as plain code after the function has returned, when the program's arrays
   * may have changed. So it must keep copies of what it needs.
   *
   * @param operands the handles, which are read at once and not kept
   * @param keptDoubles the size of those copies, which counts against the memory limit
   */
  public static double[] record(
      double[][] operands, double[] results, long keptDoubles, BlockPullback pullback) {
    for (double[] operand : operands) {
      TapeRecorder tape = tapeOf(operand, 0, operand.length);
      if (tape != null) {
        return tape.block(
            operands,
            results,
            Double.BYTES * keptDoubles,
            (adjoints, weights) -> runPlain(() -> pullback.addTo(adjoints, weights)));
      }
    }
    return results.clone();
  }

  /**
   * Records a linear map that works in place, on a range whose {@link Activity} is {@code TAPE}. It
   * copies nothing, which matters where the map costs little more than a copy. The caller must log
   * the array if the program can reach it.
   *
   * @param map finds real values in the range, and leaves the results there
   * @param transpose applies the transposed map in place, to an array of the range's length
   */
  public static void recordInPlace(
      double[] array, int from, int to, Runnable map, Consumer<double[]> transpose) {
    Fallback.unlessNull(tapeOf(array, from, to))
        .blockInPlace(array, from, to, map, shares -> runPlain(() -> transpose.accept(shares)));
  }

  /** Runs code that meets no handle at full speed, though a recording is open. */
  public static void runPlain(Runnable code) {
    boolean entered = PlainThreads.enter();
    try {
      code.run();
    } finally {
      PlainThreads.leave(entered);
    }
  }

  private static @Nullable TapeRecorder tapeOf(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (LiveRecorders.noting(values[i]) instanceof TapeRecorder tape) {
        return tape;
      }
    }
    return null;
  }
}
