package dev.bytegrad.agent.watch.calls;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Warning;
import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.findings.WarningPolicy;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.sweep.GraphSweeps;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The recording of a call that someone else makes: it is opened before the call and ended after it,
 * by the same thread. It never stops the call, not even for want of memory.
 */
public final class CallRecording {
  /** A dense Hessian of so many inputs is already some megabytes of text. */
  private static final int MOST_HESSIAN_INPUTS = 1000;

  static {
    // The sweeps throw the API's exceptions, which a watched program may never have touched.
    try {
      MethodHandles.lookup().ensureInitialized(Derivatives.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the API is not public", e);
    }
  }

  private final String method;
  private final double[] x;
  private final IntFunction<String> names;
  private final boolean omitsHessian;
  private final Recorder recorder;

  /**
   * A recording of {@code method} at {@code x}, up to the derivatives of order 1 or 2.
   *
   * @param names what warnings call the inputs
   */
  public CallRecording(String method, double[] x, IntFunction<String> names, int order) {
    this.names = names;
    this.method = method;
    this.x = x;
    omitsHessian = order > 1 && x.length > MOST_HESSIAN_INPUTS;
    recorder =
        order > 1 && !omitsHessian
            ? new GraphRecorder(
                ThreadRecordings.current(), DifferentiationException::new, Demand.SECOND)
            : new TapeRecorder(ThreadRecordings.current(), DifferentiationException::new);
    recorder.budget.neverStopFunction();
  }

  /** Starts to record, and returns the active inputs. */
  public double[] open() {
    return recorder instanceof TapeRecorder tape
        ? tape.open(x, false)
        : ((GraphRecorder) recorder).open(x);
  }

  /** Ends the recording of a call that returned, and answers its real result. */
  public double close(double result) {
    try {
      if (recorder instanceof GraphRecorder graph) {
        graph.results(new double[] {result});
        return LiveRecorders.real(result);
      }
      return ((TapeRecorder) recorder).result(result);
    } finally {
      recorder.close();
    }
  }

  /** Ends the recording of a call that threw. */
  public void abandon() {
    try {
      recorder.close();
    } finally {
      recorder.release();
    }
  }

  /** Sweeps the closed recording, and lets go of it. */
  public CallOutcome outcome(double value) {
    try {
      String refusal = recorder.findings.refusal();
      CallOutcome outcome = refusal == null ? sweep(value) : CallOutcome.refusal(value, refusal);
      refusal = recorder.findings.refusal();
      return refusal == null ? outcome : CallOutcome.refusal(value, refusal);
    } catch (OutOfMemoryError e) {
      return CallOutcome.refusal(value, "The heap has no room for the derivatives. Raise -Xmx.");
    } catch (RuntimeException e) {
      String refusal = recorder.findings.refusal();
      return CallOutcome.refusal(value, refusal != null ? refusal : "The sweep failed: " + e);
    } finally {
      recorder.release();
    }
  }

  private CallOutcome sweep(double value) {
    if (recorder instanceof GraphRecorder graph) {
      GraphSweeps sweeps = new GraphSweeps(graph.graph());
      recorder.release(); // The sweeps need its share of the memory limit.
      List<Warning> warnings = warnings(sweeps.warnings(2));
      return new CallOutcome(value, sweeps.transposeTimes(1), sweeps.hessian(), null, warnings);
    }
    double[] gradient = new double[x.length];
    ((TapeRecorder) recorder).gradient(gradient);
    return new CallOutcome(value, gradient, null, null, warnings(recorder.findings.warnings()));
  }

  private List<Warning> warnings(List<RecordedWarning> notes) {
    String refusal = WarningPolicy.refusal(notes, names);
    if (refusal != null) {
      recorder.findings.refuse(refusal);
    }
    List<Warning> warnings = new ArrayList<>();
    for (RecordedWarning note : notes) {
      warnings.add(new Warning(note.location(), note.message(names)));
    }
    if (omitsHessian) {
      warnings.add(aboutCall(method, Concerns.hessianLeftOut(MOST_HESSIAN_INPUTS)));
    }
    return warnings;
  }

  /** A warning of a whole call, which has the method in place of a line. */
  public static Warning aboutCall(String method, Concern concern) {
    return new Warning(method, new RecordedWarning(SourcePlace.named(method), concern).message());
  }
}
