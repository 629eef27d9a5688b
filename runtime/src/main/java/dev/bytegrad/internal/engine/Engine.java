package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.ArithmeticHooks;
import dev.bytegrad.core.hooks.UnrecordableCalls;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The API's way to the core. Whatever records attaches the agent first, or says how to. */
public final class Engine {
  /** The method of a {@code ToDoubleFunction}. */
  public static final String SCALAR = "applyAsDouble(Ljava/lang/Object;)D";

  /** The method of a {@code Function}. */
  public static final String VECTOR = "apply(Ljava/lang/Object;)Ljava/lang/Object;";

  private Engine() {}

  /** Fills {@code gradient} from the first-order tape. Not for a call that {@link #isNested}. */
  public static double valueAndGradient(
      ToDoubleFunction<double[]> f, double[] x, double[] gradient) {
    AgentConnection.require();
    return Evaluations.onTape(f, x, gradient, true, WarningOutlet::logOrRefuse);
  }

  /** The same, but {@code warnings} gets those that would be logged. */
  public static double valueAndGradient(
      ToDoubleFunction<double[]> f,
      double[] x,
      double[] gradient,
      Consumer<List<RecordedWarning>> warnings) {
    AgentConnection.require();
    return Evaluations.onTape(f, x, gradient, false, warnings);
  }

  /** The same, on a fresh copy of {@code x}. */
  public static double[] gradient(ToDoubleFunction<double[]> f, double[] x) {
    double[] gradient = new double[x.length];
    valueAndGradient(f, x, gradient, WarningOutlet::logOrRefuse);
    return gradient;
  }

  /** Records a graph with one output, for any question. */
  public static Graph record(ToDoubleFunction<double[]> f, double[] x) {
    AgentConnection.require();
    return Evaluations.asGraph(f, x, Demand.ANY);
  }

  /** The same for derivatives at {@code x} alone, up to an order. */
  public static Graph record(ToDoubleFunction<double[]> f, double[] x, int order) {
    AgentConnection.require();
    return Evaluations.asGraph(f, x, new Demand(order, false));
  }

  /** Records a graph with an output for each result, for any question. */
  public static Graph recordVector(Function<double[], double[]> f, double[] x) {
    AgentConnection.require();
    return Evaluations.asVectorGraph(f, x, Demand.ANY);
  }

  /** The same for derivatives at {@code x} alone, up to an order. */
  public static Graph recordVector(Function<double[], double[]> f, double[] x, int order) {
    AgentConnection.require();
    return Evaluations.asVectorGraph(f, x, new Demand(order, false));
  }

  /** Whether a recording of {@code f} would run inside another, which only a graph can. */
  public static boolean isNested(Object f, double[] x) {
    AgentConnection.require();
    CapturedValues.join(f);
    return Evaluations.isNested(x);
  }

  /** Refuses to go on if a user's function cannot record, and its argument leads to a handle. */
  public static void admit(Object function, String method, Object argument) {
    UnrecordableCalls.pass(argument, UnrecordableCalls.reasonForReceiver(function, method));
  }

  /** A new array of the values that a plain run would have here. */
  public static double[] reals(double[] values) {
    double[] reals = values.clone();
    makeReal(reals, 0, reals.length);
    return reals;
  }

  /** Puts those values in place of a range of an array. */
  public static void makeReal(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Handles.isNaN(values[i])) {
        if (LiveRecorders.of(values[i]) instanceof TapeRecorder tape) {
          tape.makeReal(values, i, to);
          return;
        }
        values[i] = LiveRecorders.real(values[i]);
      }
    }
  }

  /** Boxes a value that may be active. */
  public static Double box(double value) {
    Double box = value;
    LiveRecorders.wrote(box, value);
    return box;
  }

  /** The real value of a double. A graph notes that it cannot be replayed with another. */
  public static double constant(double value) {
    if (!isInstalled()) {
      return value;
    }
    LiveRecorders.guard(Decision.CONSTANT, value, 0, 0, Sites.CALLER);
    return LiveRecorders.real(value);
  }

  /** Calls {@code f}, and records {@code gradient} for it if {@code x} is active. */
  public static double withGradient(
      ToDoubleFunction<double[]> f, UnaryOperator<double[]> gradient, double[] x) {
    return isInstalled() ? GivenGradient.apply(f, gradient, x) : f.applyAsDouble(x.clone());
  }

  /** A step whose derivatives are those of a ramp. */
  public static double step(double x, double width) {
    double half = constant(width);
    if (!(half > 0 && half <= Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "The width of the step is " + half + ", but must be positive and finite.");
    }
    if (isInstalled() && Handles.isNaN(x)) {
      return ArithmeticHooks.apply(Op.RAMP, x, half, Sites.STEP);
    }
    return x > 0 ? 1 : 0;
  }

  /** Puts the rules of a class into force. */
  public static void addRules(Class<?> rules) {
    AgentConnection.require();
    Gate.agent().addRules(rules);
  }

  /** Attaches the agent if need be, so that the core may be used. */
  public static void require() {
    AgentConnection.require();
  }

  /** Whether the core may be used. If not, no recording can be running. */
  public static boolean isInstalled() {
    return AgentConnection.isReady();
  }

  /** The bytes that this thread's last first-order recording filled. */
  public static long lastTapeBytes() {
    AgentConnection.require();
    return Evaluations.lastTapeBytes();
  }
}
