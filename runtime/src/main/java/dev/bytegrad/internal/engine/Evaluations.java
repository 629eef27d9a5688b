package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.UnrecordableCalls;
import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.refusal.Refusals;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs a function once under a recorder, and leaves the heap restored however it ends. */
final class Evaluations {
  static final Function<String, RuntimeException> FAILURE = Refusals::of;

  private Evaluations() {}

  static double onTape(
      ToDoubleFunction<double[]> f,
      double[] x,
      double[] gradient,
      boolean reuse,
      Consumer<List<RecordedWarning>> warnings) {
    ThreadRecordings thread = ThreadRecordings.current();
    TapeRecorder recorder =
        thread.spare() instanceof TapeRecorder spare && !spare.isSweeping() ? spare : fresh(thread);
    boolean keep = false;
    try {
      double value = run(recorder, f, x, reuse);
      recorder.gradient(gradient);
      requireNoRefusal(recorder);
      warnings.accept(recorder.findings.warnings());
      keep = recorder.isWorthKeeping();
      return value;
    } finally {
      recorder.release();
      if (!keep) {
        thread.keep(null);
      }
    }
  }

  static Graph asGraph(ToDoubleFunction<double[]> f, double[] x, Demand demand) {
    return asGraph(f, Engine.SCALAR, active -> new double[] {f.applyAsDouble(active)}, x, demand);
  }

  static Graph asVectorGraph(Function<double[], double[]> f, double[] x, Demand demand) {
    return asGraph(f, Engine.VECTOR, f, x, demand);
  }

  static boolean isNested(double[] x) {
    return Gate.recordings != 0
        && (ThreadRecordings.current().isRecording() || Handles.any(x, 0, x.length));
  }

  static long lastTapeBytes() {
    return ThreadRecordings.current().lastTapeBytes;
  }

  private static TapeRecorder fresh(ThreadRecordings thread) {
    TapeRecorder recorder = new TapeRecorder(thread, FAILURE);
    thread.keep(recorder);
    return recorder;
  }

  static double run(
      TapeRecorder recorder, ToDoubleFunction<double[]> f, double[] x, boolean reuse) {
    double[] active = recorder.open(x, reuse);
    double value;
    try {
      UnrecordableCalls.pass(active, UnrecordableCalls.reasonForReceiver(f, Engine.SCALAR));
      value = recorder.result(f.applyAsDouble(active));
    } catch (RuntimeException e) {
      throw explained(recorder, e);
    } finally {
      recorder.close();
    }
    requireNoRefusal(recorder);
    return value;
  }

  private static Graph asGraph(
      Object target, String method, Function<double[], double[]> f, double[] x, Demand demand) {
    CapturedValues.join(target);
    GraphRecorder recorder = new GraphRecorder(ThreadRecordings.current(), FAILURE, demand);
    try {
      double[] active = recorder.open(x);
      try {
        UnrecordableCalls.pass(active, UnrecordableCalls.reasonForReceiver(target, method));
        recorder.results(requireResults(f.apply(active)));
      } catch (RuntimeException e) {
        throw explained(recorder, e);
      } finally {
        recorder.close();
      }
      requireNoRefusal(recorder);
      return recorder.graph();
    } finally {
      recorder.release();
    }
  }

  private static double[] requireResults(double @Nullable [] results) {
    if (results == null) {
      throw new IllegalArgumentException("The function returned null; it must return an array.");
    }
    return results;
  }

  /** The function's own exception, unless recording is what made it fail. */
  private static RuntimeException explained(Recorder recorder, RuntimeException thrown) {
    String refusal = recorder.findings.refusal();
    boolean ours = Refusals.isRefusal(thrown);
    return refusal != null && recorder.findings.isAborted() && !ours
        ? Refusals.of(refusal, thrown)
        : thrown;
  }

  static void requireNoRefusal(Recorder recorder) {
    String refusal = recorder.findings.refusal();
    if (refusal != null) {
      throw Refusals.of(refusal);
    }
  }
}
