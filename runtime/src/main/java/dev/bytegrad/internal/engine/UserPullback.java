package dev.bytegrad.internal.engine;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function with the pullback that the user gave it. It needs no agent.
 *
 * @param object the user's own pullback, whose type this package cannot name
 * @param code calls that object
 */
public record UserPullback(UnaryOperator<double[]> f, Object object, PullbackCode code) {
  /** The method of a pullback. */
  @FunctionalInterface
  public interface PullbackCode {
    double @Nullable [] apply(double[] x, double[] y, double[] yAdjoint);
  }
}
