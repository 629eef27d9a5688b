package dev.bytegrad;

/** The derivative of a vector function, for {@link Derivatives#withPullback}. */
@FunctionalInterface
public interface Pullback {
  /**
   * The adjoint of {@code x}: the transposed Jacobian at {@code x} times {@code yAdjoint}, given
   * {@code y = f(x)}.
   */
  double[] apply(double[] x, double[] y, double[] yAdjoint);
}
