package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.PlainThreads;
import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.engine.Owners;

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
      if (Owners.innermost(operand) instanceof TapeRecorder tape) {
        return tape.block(
            operands,
            results,
            Double.BYTES * keptDoubles,
            (adjoints, weights) -> runPlain(() -> pullback.addTo(adjoints, weights)));
      }
    }
    return results.clone();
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
}
