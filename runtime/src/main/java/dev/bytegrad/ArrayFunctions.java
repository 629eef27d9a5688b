package dev.bytegrad;

import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.engine.Engine;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Turns a function of a few doubles into one of an array, once the point is known to fit. */
final class ArrayFunctions {
  private ArrayFunctions() {}

  static ToDoubleFunction<double[]> of(DoubleUnaryOperator f) {
    ArgumentChecks.requirePresent(f, "The function");
    return p -> admitted(f, "applyAsDouble(D)D", p).applyAsDouble(p[0]);
  }

  static ToDoubleFunction<double[]> of(DoubleBinaryOperator f, double[] x) {
    requireInputs(f, x, 2);
    return p -> admitted(f, "applyAsDouble(DD)D", p).applyAsDouble(p[0], p[1]);
  }

  static ToDoubleFunction<double[]> of(DoubleFunction3 f, double[] x) {
    requireInputs(f, x, 3);
    return p -> admitted(f, "applyAsDouble(DDD)D", p).applyAsDouble(p[0], p[1], p[2]);
  }

  static ToDoubleFunction<double[]> of(DoubleFunction4 f, double[] x) {
    requireInputs(f, x, 4);
    return p -> admitted(f, "applyAsDouble(DDDD)D", p).applyAsDouble(p[0], p[1], p[2], p[3]);
  }

  static ToDoubleFunction<double[]> of(DoubleFunction5 f, double[] x) {
    requireInputs(f, x, 5);
    return p -> admitted(f, "applyAsDouble(DDDDD)D", p).applyAsDouble(p[0], p[1], p[2], p[3], p[4]);
  }

  static ToDoubleFunction<double[]> of(DoubleFunction6 f, double[] x) {
    requireInputs(f, x, 6);
    return p ->
        admitted(f, "applyAsDouble(DDDDDD)D", p).applyAsDouble(p[0], p[1], p[2], p[3], p[4], p[5]);
  }

  /**
   * Returns {@code f}, after refusing the recording if {@code f} is code that cannot take active
   * values.
   */
  private static <F> F admitted(F f, String method, double[] inputs) {
    Engine.admit(f, method, inputs);
    return f;
  }

  private static void requireInputs(Object f, double[] x, int count) {
    ArgumentChecks.requireCall(f, x);
    if (x.length != count) {
      throw new IllegalArgumentException(
          "The function takes " + count + " inputs, but got " + x.length + ". Pass " + count + ".");
    }
  }
}
