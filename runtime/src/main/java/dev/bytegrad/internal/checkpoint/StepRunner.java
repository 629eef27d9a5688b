package dev.bytegrad.internal.checkpoint;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies a step function. This class alone may be used without the agent. */
public final class StepRunner {
  private StepRunner() {}

  /** The state after so many steps. They may write to the array that is given. */
  public static double[] run(UnaryOperator<double[]> step, double[] state, int steps) {
    double[] current = state;
    for (int i = 0; i < steps; i++) {
      current = requireState(step.apply(current));
    }
    return current;
  }

  private static double[] requireState(double @Nullable [] state) {
    if (state == null) {
      throw new IllegalArgumentException("The step returned null; it must return the next state.");
    }
    return state;
  }
}
