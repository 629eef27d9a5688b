package dev.bytegrad.internal.checkpoint;

import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.checkpoint.Checkpoints.Checkpoint;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.engine.PullbackTape;
import dev.bytegrad.internal.inputs.CapturingFunction;
import dev.bytegrad.internal.refusal.Refusals;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The backward half of {@code iterate}. Once the function has returned, it records the steps again
 * from the last to the first, in blocks that fit a short tape.
 */
final class ReverseLoop {
  /** The most tape for one block of steps. A longer one would not fit the processor's cache. */
  private static final long BLOCK_BYTES = 8 << 20;

  private final Recorder recorder;
  private final CapturingFunction<UnaryOperator<double[]>> closure;
  private final double[] parameters;
  private final Checkpoints checkpoints;
  private final LoopWarnings warnings;
  private final SourcePlace place;

  /** How many steps to record at once, judged from the last block. */
  private int block = 1;

  ReverseLoop(
      Recorder recorder,
      CapturingFunction<UnaryOperator<double[]>> closure,
      double[] parameters,
      Checkpoints checkpoints,
      LoopWarnings warnings,
      SourcePlace place) {
    this.recorder = recorder;
    this.closure = closure;
    this.parameters = parameters;
    this.checkpoints = checkpoints;
    this.warnings = warnings;
    this.place = place;
  }

  /** Turns the adjoints of the last state into those of the first, and of the captured values. */
  double[] run(int steps, double[] lastState, double[] lastAdjoints) {
    try {
      return reverse(steps, lastState, lastAdjoints);
    } catch (RuntimeException e) {
      throw Refusals.isRefusal(e) ? e : unrepeatable("threw " + e, e);
    }
  }

  private double[] reverse(int steps, double[] lastState, double[] lastAdjoints) {
    PullbackTape pullbacks = new PullbackTape();
    double[] totals = new double[parameters.length];
    double[] adjoints = lastAdjoints;
    double[] expected = lastState;
    for (int end = steps; end > 0; ) {
      Checkpoint start = storeUpTo(pullbacks, end);
      double[] shares = record(pullbacks, start.state(), end - start.step(), expected, adjoints);
      adjoints = Arrays.copyOf(shares, start.state().length);
      for (int i = 0; i < totals.length; i++) {
        totals[i] += shares[adjoints.length + i];
      }
      expected = start.state();
      end = start.step();
      if (end > 0) {
        checkpoints.pop(); // The first stays, since the block may run again.
      }
    }
    warnings.finish(totals);
    return ForwardLoop.joined(adjoints, totals);
  }

  /** Stores states until the last is within one block of {@code end}. */
  private Checkpoint storeUpTo(PullbackTape pullbacks, int end) {
    while (end - checkpoints.last().step() > block) {
      Checkpoint from = checkpoints.last();
      int distance = Math.min(Math.max(block, checkpoints.advance(end)), end - from.step() - block);
      pullbacks.runInside(
          () -> {
            double[] state =
                StepRunner.run(closure.with(parameters, 0), from.state().clone(), distance);
            checkpoints.push(from.step() + distance, state);
          });
    }
    return checkpoints.last();
  }

  private double[] record(
      PullbackTape pullbacks, double[] start, int steps, double[] expected, double[] weights) {
    double[] shares =
        pullbacks.of(
            x -> {
              double[] state = Arrays.copyOf(x, start.length);
              StoreHooks.logHandlesIn(state);
              double[] result = ForwardLoop.recordEach(closure.with(x, start.length), state, steps);
              if (!Arrays.equals(Engine.reals(result), expected)) {
                throw unrepeatable("gave another result", null);
              }
              return result;
            },
            ForwardLoop.joined(start, parameters),
            warnings.stillIn(start),
            weights);
    warnings.add(pullbacks.warnings(), start.length);
    long fitting = Math.min(BLOCK_BYTES, recorder.budget.limit() / 8) * steps / pullbacks.bytes();
    // The block grows at most fourfold, since earlier steps may do more work than these did.
    block = (int) Math.max(1, Math.min(fitting, Math.min(4L * block, 1 << 20)));
    return shares;
  }

  private RuntimeException unrepeatable(String outcome, @Nullable Throwable cause) {
    String message =
        "The step of Derivatives.iterate at "
            + place
            + " "
            + outcome
            + " when it was run again. It must depend only on its state and on values that stay"
            + " as they are until the gradient is done. Keep counters and times in the state, draw"
            + " random numbers beforehand, or write a plain loop.";
    return cause == null ? Refusals.of(message) : Refusals.of(message, cause);
  }
}
