package dev.bytegrad.internal.checkpoint;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.inputs.CapturingFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The forward half of {@code iterate} under a gradient. The steps run on plain values and leave
 * checkpoints, and the tape gets the whole loop as one block.
 */
public final class ForwardLoop {
  private final TapeRecorder recorder;
  private final CapturingFunction<UnaryOperator<double[]>> closure;
  private final Checkpoints checkpoints;
  private final double[] operands;
  private final double[] parameters;
  private double[] state;
  private int done;

  private ForwardLoop(
      TapeRecorder recorder, UnaryOperator<double[]> step, double[] start, int steps) {
    this.recorder = recorder;
    closure = new CapturingFunction<>(step, recorder);
    checkpoints = new Checkpoints(recorder, steps);
    operands = joined(start, closure.captured());
    parameters = Engine.reals(closure.captured());
    state = Engine.reals(start);
  }

  /** Applies {@code step} to {@code state}, which is the caller's own copy. */
  public static double[] iterate(UnaryOperator<double[]> step, double[] state, int steps) {
    if (Gate.recordings == 0) {
      return StepRunner.run(step, state, steps);
    }
    StoreHooks.logHandlesIn(state);
    if (steps > 1 && recorderOf(state) instanceof TapeRecorder recorder && !recorder.isPaused()) {
      ForwardLoop loop = new ForwardLoop(recorder, step, state, steps);
      if (Handles.any(loop.operands, 0, loop.operands.length)) {
        return loop.run(step, state, steps);
      }
    }
    return recordEach(step, state, steps);
  }

  static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  static double[] recordEach(UnaryOperator<double[]> step, double[] state, int steps) {
    Engine.admit(step, Engine.VECTOR, state);
    return StepRunner.run(step, state, steps);
  }

  /**
   * The one recording that the state belongs to, or else the thread; null if there is none such.
   */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Recorder recorderOf(double[] state) {
    Recorder found = null;
    for (double value : state) {
      Recorder owner = LiveRecorders.of(value);
      if (owner != null && found != null && owner != found) {
        return null;
      }
      found = owner != null ? owner : found;
    }
    List<Recorder> own = found != null ? List.of(found) : ThreadRecordings.ofCurrentThread();
    return own.isEmpty() ? null : own.get(0);
  }

  /**
   * Runs the steps on plain values. If one fetches an active value that it did not capture, it and
   * all later steps are recorded as usual.
   */
  private double[] run(UnaryOperator<double[]> step, double[] start, int steps) {
    SourcePlace place = SourcePlace.here();
    advance(closure.with(parameters, 0), steps);
    if (done == 0) {
      return recordEach(step, start, steps);
    }
    if (checkpoints.last().step() == done) {
      checkpoints.pop();
    }
    LoopWarnings warnings =
        new LoopWarnings(recorder.findings, Arrays.copyOf(operands, start.length));
    ReverseLoop reversal =
        new ReverseLoop(recorder, closure, parameters, checkpoints, warnings, place);
    double[] result =
        recorder.block(
            new double[][] {operands},
            state,
            0,
            (adjoints, weights) -> adjoints[0] = reversal.run(done, state, weights));
    return done == steps ? result : recordEach(step, result, steps - done);
  }

  private void advance(UnaryOperator<double[]> plain, int steps) {
    double[] current = state.clone();
    int next = 0;
    while (done < steps) {
      if (done == next) {
        checkpoints.push(done, state);
        next = steps - done == 1 ? steps : done + checkpoints.advance(steps);
      }
      current = StepRunner.run(plain, current, 1);
      if (Handles.any(current, 0, current.length)) {
        return;
      }
      state = state.length == current.length ? state : new double[current.length];
      System.arraycopy(current, 0, state, 0, state.length);
      done++;
    }
  }
}
