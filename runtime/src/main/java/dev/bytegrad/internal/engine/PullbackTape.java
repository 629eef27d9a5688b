package dev.bytegrad.internal.engine;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/** Weighted sums of gradients, on a tape of their own: the thread's usual one is being swept. */
public final class PullbackTape {
  private final TapeRecorder recorder =
      new TapeRecorder(ThreadRecordings.current(), Evaluations.FAILURE);

  /**
   * The sum of the gradients of {@code f}'s results, each times its weight.
   *
   * @param still the inputs that stand for constants
   */
  public double[] of(UnaryOperator<double[]> f, double[] x, BitSet still, double[] weights) {
    double[] gradient = new double[x.length];
    try {
      Evaluations.run(recorder, p -> recorder.statement(0, f.apply(p), weights), x, false);
      recorder.gradient(gradient, still);
      Evaluations.requireNoRefusal(recorder);
      return gradient;
    } finally {
      recorder.release();
    }
  }

  /**
   * Runs plain code inside a recording with no inputs. Derivatives that it takes are then nested,
   * as they were the first time: they give the same bits, and leave the thread's tape alone.
   */
  public void runInside(Runnable code) {
    double[] none = {};
    of(
        x -> {
          code.run();
          return x;
        },
        none,
        new BitSet(),
        none);
  }

  /** The warnings of the last call. */
  public List<RecordedWarning> warnings() {
    return recorder.findings.warnings();
  }

  /** The size of the last call's tape. */
  public long bytes() {
    return recorder.filledBytes();
  }
}
