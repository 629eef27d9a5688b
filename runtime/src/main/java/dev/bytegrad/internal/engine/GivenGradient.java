package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Records a call of a function whose gradient the user has given.
 *
 * <p>A first-order tape gets one statement. A graph gets the value plus Σ gᵢ(x) dxᵢ, with g itself
 * recorded, which is right to every order. If g calls the function, as that of a root often does,
 * the recursion is unrolled: each level makes one more order exact.
 */
final class GivenGradient {
  private static final int DEEPEST = 10;
  private static final ThreadLocal<@Nullable Unrolling> UNROLLING = new ThreadLocal<>();

  /**
   * The results of the calls under the outermost one. Without them, a gradient that calls its
   * function twice would make 2¹⁰ calls.
   */
  private static final class Unrolling {
    final Map<List<Object>, Double> results = new HashMap<>();
    final Map<Object, Integer> depths = new HashMap<>();
  }

  private final ToDoubleFunction<double[]> f;
  private final UnaryOperator<double[]> gradient;

  private GivenGradient(ToDoubleFunction<double[]> f, UnaryOperator<double[]> gradient) {
    this.f = f;
    this.gradient = gradient;
  }

  static double apply(ToDoubleFunction<double[]> f, UnaryOperator<double[]> gradient, double[] x) {
    if (Gate.recordings == 0 || !Handles.any(x, 0, x.length)) {
      return f.applyAsDouble(x.clone());
    }
    Recorder owner = Owners.innermost(x);
    if (owner == null) {
      return f.applyAsDouble(Engine.reals(x));
    }
    GivenGradient rule = new GivenGradient(f, gradient);
    return owner instanceof TapeRecorder tape ? rule.onTape(tape, x) : rule.inGraph(x);
  }

  private double onTape(TapeRecorder tape, double[] x) {
    double value = value(x);
    double[] partials = partials(Engine.reals(x));
    Owners.requirePassive("withGradient", partials);
    return tape.statement(value, x, partials);
  }

  private double inGraph(double[] x) {
    Unrolling outer = UNROLLING.get();
    Unrolling unrolling = outer != null ? outer : new Unrolling();
    UNROLLING.set(unrolling);
    // Depth is counted by class, since a gradient may make a new function object at each call.
    int depth = unrolling.depths.merge(gradient.getClass(), 1, Integer::sum);
    try {
      List<Object> key = key(x, depth);
      Double known = unrolling.results.get(key);
      double result = known != null ? known : integral(x, depth);
      unrolling.results.put(key, result);
      return result;
    } finally {
      unrolling.depths.put(gradient.getClass(), depth - 1);
      UNROLLING.set(outer);
    }
  }

  private List<Object> key(double[] x, int depth) {
    List<Object> key = new ArrayList<>(List.of(f, gradient, depth));
    for (double value : x) {
      key.add(Double.doubleToRawLongBits(value));
    }
    return key;
  }

  private double integral(double[] x, int depth) {
    int site = Sites.number(SourcePlace.here().location());
    double value = value(x);
    double[] active = x.clone();
    StoreHooks.logHandlesIn(active);
    double[] partials = depth > DEEPEST ? null : partials(active);
    double sum = value;
    for (int i = 0; i < x.length; i++) {
      if (LiveRecorders.of(x[i]) != null) {
        // A replay cannot call f, so it must stop if this input changes.
        LiveRecorders.guard(Decision.CONSTANT, x[i], 0, 0, site);
        double term =
            partials == null
                ? unknown(x[i], site)
                : LiveRecorders.record(Op.GIVEN, partials[i], x[i], 0, site);
        sum = LiveRecorders.record(Op.ADD, sum, term, value, site);
      }
    }
    return sum;
  }

  private static double unknown(double input, int site) {
    double zero = LiveRecorders.record(Op.GIVEN, 0, input, 0, site);
    return LiveRecorders.record(Op.CUT_OFF, zero, Op.UNROLLED, 0, site);
  }

  private double value(double[] x) {
    return Owners.requirePassive("withGradient", f.applyAsDouble(Engine.reals(x)))[0];
  }

  private double[] partials(double[] x) {
    int inputs = x.length;
    Engine.admit(gradient, Engine.VECTOR, x);
    double[] partials = gradient.apply(x);
    if (partials == null || partials.length != inputs) {
      throw new IllegalArgumentException(
          RuleMessages.wrongLength(
              "The gradient given to withGradient", partials, inputs, "input"));
    }
    return partials;
  }
}
