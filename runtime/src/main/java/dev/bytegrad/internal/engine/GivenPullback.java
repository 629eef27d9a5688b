package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records a call of a vector function whose pullback the user has given.
 *
 * <p>A tape gets one block. A graph gets each result plus Σ Jᵢⱼ(x, y) dxⱼ, with a recorded call of
 * the pullback for each row. Since that may read the results, it is done once for each order.
 */
public final class GivenPullback {
  private static final String METHOD = "apply([D[D[D)[D";

  /** Orders that may never be asked for are recorded only while the terms stay below this. */
  private static final long MOST_SPARE_TERMS = 500_000;

  /** Set while a pullback is being recorded, which may call its own function. */
  private static final ThreadLocal<@Nullable Progress> PROGRESS = new ThreadLocal<>();

  /** The order to which calls must now be exact, and the results so far, by call and order. */
  private record Progress(int order, Map<List<Object>, double[]> results) {}

  private final UserPullback given;
  private final double[] x;

  private GivenPullback(UserPullback given, double[] x) {
    this.given = given;
    this.x = x;
  }

  /** Calls the function, and records its pullback if {@code x} is active. */
  public static double[] apply(UserPullback given, double[] x) {
    if (Gate.recordings == 0 || !Handles.any(x, 0, x.length)) {
      return given.f().apply(x.clone());
    }
    Recorder owner = Owners.innermost(x);
    if (owner == null) {
      return given.f().apply(Engine.reals(x));
    }
    GivenPullback call = new GivenPullback(given, x);
    return owner instanceof TapeRecorder tape ? call.onTape(tape) : call.inGraph(owner.demand());
  }

  private double[] onTape(TapeRecorder tape) {
    double[] point = Engine.reals(x);
    double[] y = values();
    return tape.block(
        new double[][] {x},
        y,
        8L * (point.length + y.length),
        (adjoints, weights) ->
            System.arraycopy(pullBack(point, y, weights), 0, adjoints[0], 0, point.length));
  }

  private double[] inGraph(Demand demand) {
    Progress outer = PROGRESS.get();
    Map<List<Object>, double[]> results = outer != null ? outer.results : new HashMap<>();
    double[] values = results.get(key(0));
    values = values != null ? values : values();
    results.put(key(0), values);
    long affordable = MOST_SPARE_TERMS / Math.max(1, (long) x.length * values.length);
    int order =
        outer != null
            ? outer.order
            : (int) Math.max(demand.order(), Math.min(demand.generousOrder(), affordable));
    int site = Sites.number(SourcePlace.here().location());
    double[] y;
    try {
      y = unrolled(values, order, results, site).clone();
    } finally {
      PROGRESS.set(outer);
    }
    for (double input : x) {
      // A replay cannot call f, so it must stop if an input changes.
      LiveRecorders.guard(Decision.CONSTANT, input, 0, 0, site);
    }
    for (int i = 0; outer == null && demand.open() && i < y.length; i++) {
      y[i] = LiveRecorders.record(Op.CUT_OFF, y[i], demand.usableOf(order), values[i], site);
    }
    StoreHooks.logHandlesIn(y);
    return y;
  }

  private double[] unrolled(
      double[] values, int order, Map<List<Object>, double[]> results, int site) {
    double[] y = values;
    for (int level = 1; level <= order; level++) {
      PROGRESS.set(new Progress(level - 1, results));
      double[] known = results.get(key(level));
      y = known != null ? known : integrals(values, y, site);
      results.put(key(level), y);
    }
    return y;
  }

  /** The results, exact to one order more than {@code y} is. */
  private double[] integrals(double[] values, double[] y, int site) {
    double[] sums = values.clone();
    for (int i = 0; i < sums.length; i++) {
      double[] unit = new double[sums.length];
      unit[i] = 1;
      double[] row = pullBack(x, y, unit);
      for (int j = 0; j < x.length; j++) {
        if (row[j] != 0 && Handles.isNaN(x[j])) {
          double term = LiveRecorders.record(Op.GIVEN, row[j], x[j], 0, site);
          sums[i] = LiveRecorders.record(Op.ADD, sums[i], term, values[i], site);
        }
      }
    }
    return sums;
  }

  private List<Object> key(int order) {
    List<Object> key = new ArrayList<>(List.of(given.f(), given.object(), order));
    for (double value : x) {
      key.add(Double.doubleToRawLongBits(value));
    }
    return key;
  }

  private double[] values() {
    double[] y = given.f().apply(Engine.reals(x));
    if (y == null) {
      throw new IllegalArgumentException(
          "The function given to withPullback returned null; it must return an array.");
    }
    return Engine.reals(Owners.requirePassive("withPullback", y));
  }

  private double[] pullBack(double[] point, double[] y, double[] weights) {
    double[][] copies = {point.clone(), y.clone()};
    StoreHooks.logHandlesIn(copies[0]);
    StoreHooks.logHandlesIn(copies[1]);
    Engine.admit(given.object(), METHOD, copies);
    double[] adjoints = given.code().apply(copies[0], copies[1], weights);
    if (adjoints == null || adjoints.length != point.length) {
      throw new IllegalArgumentException(
          RuleMessages.wrongLength(
              "The pullback given to withPullback", adjoints, point.length, "input"));
    }
    return adjoints;
  }
}
