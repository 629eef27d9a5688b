package dev.bytegrad.internal.verify;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.sweep.GraphSweeps;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** A user's function, called at points that the user never chose. Nothing here logs a warning. */
public final class ProbedFunction implements Objective {
  private final ToDoubleFunction<double[]> f;
  private final boolean recordable;

  ProbedFunction(ToDoubleFunction<double[]> f) {
    this(f, true);
  }

  private ProbedFunction(ToDoubleFunction<double[]> f, boolean recordable) {
    this.f = f;
    this.recordable = recordable;
  }

  /** Inside another derivative it gives only values, since no tape can be opened there. */
  public static ProbedFunction around(ToDoubleFunction<double[]> f, double[] x) {
    return new ProbedFunction(f, !Engine.isNested(f, x));
  }

  /** The same function, for which no nearby gradient is even tried. */
  ProbedFunction withoutGradients() {
    return new ProbedFunction(f, false);
  }

  /** Refuses to go on inside another derivative. Differences of its handles would mean nothing. */
  void requireOutermost(double[] x) {
    if (Engine.isNested(f, x)) {
      throw Refusals.of(VerificationText.NESTED);
    }
  }

  @Override
  public double value(double[] x) {
    return orNaN(() -> f.applyAsDouble(x));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return recordable ? orNaN(() -> recordGradient(x, gradient, unwanted -> {})) : Double.NaN;
  }

  /** A plain call, whose exceptions reach the caller. */
  double call(double[] x) {
    return f.applyAsDouble(x.clone());
  }

  double recordGradient(double[] x, double[] gradient, Consumer<List<RecordedWarning>> warnings) {
    return Engine.valueAndGradient(f, x, gradient, warnings);
  }

  GraphSweeps recordGraph(double[] x) {
    return new GraphSweeps(Engine.record(f, x, 2));
  }

  /** A function may answer a point outside its domain by an exception, or by endless recursion. */
  static double orNaN(DoubleSupplier call) {
    try {
      return call.getAsDouble();
    } catch (RuntimeException | AssertionError | StackOverflowError outsideTheDomain) {
      return Double.NaN;
    }
  }
}
