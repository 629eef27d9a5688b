package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.refusal.Refusals;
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
    GivenGradient rule = new GivenGradient(f, gradient);
    TapeRecorder tape = onlyTape(x);
    return tape != null ? rule.onTape(tape, x) : rule.inGraph(x);
  }

  private static @Nullable TapeRecorder onlyTape(double[] x) {
    TapeRecorder only = null;
    for (double value : x) {
      Recorder owner = LiveRecorders.of(value);
      if (owner instanceof TapeRecorder tape && (only == null || only.owns(value))) {
        only = tape;
      } else if (owner != null) {
        return null;
      }
    }
    return only;
  }

  private double onTape(TapeRecorder tape, double[] x) {
    double value = value(x);
    double[] partials = partials(Engine.reals(x));
    for (double partial : partials) {
      requirePassive(partial);
    }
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
    return LiveRecorders.record(Op.CUT_OFF, zero, 0, 0, site);
  }

  private double value(double[] x) {
    return requirePassive(f.applyAsDouble(Engine.reals(x)));
  }

  private double[] partials(double[] x) {
    int inputs = x.length;
    Engine.admit(gradient, Engine.VECTOR, x);
    double[] partials = gradient.apply(x);
    if (partials == null || partials.length != inputs) {
      throw new IllegalArgumentException(
          "The gradient given to withGradient returned "
              + (partials == null ? "null" : "an array of length " + partials.length)
              + ", but must return one of length "
              + inputs
              + ": one entry for each input.");
    }
    return partials;
  }

  /**
   * Refuses an active result. It stems from a value that is not among the inputs, which the given
   * gradient does not cover.
   */
  private static double requirePassive(double value) {
    Recorder owner = LiveRecorders.of(value);
    if (owner == null) {
      return value;
    }
    String message =
        "The function of Derivatives.withGradient called at "
            + SourcePlace.here()
            + " uses an active value that is not among its inputs, so its gradient is incomplete."
            + " Pass that value as one more input.";
    owner.findings.abort(message);
    throw Refusals.of(message);
  }
}
