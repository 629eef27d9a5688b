package dev.bytegrad.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import java.util.Random;

/** References by finite differences, and comparisons of matrices. */
public final class Matrices {
  private static final double STEP = 1e-4;

  private Matrices() {}

  public static double[] randomPoint(long seed, int size) {
    return new Random(seed).doubles(size, -1, 1).toArray();
  }

  public static double[] differencedGradient(Formula f, double[] x) {
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[i] += STEP;
      below[i] -= STEP;
      gradient[i] =
          (f.applyAsDouble(Arithmetic.PLAIN, above) - f.applyAsDouble(Arithmetic.PLAIN, below))
              / (2 * STEP);
    }
    return gradient;
  }

  public static double[][] differencedHessian(Formula f, double[] x) {
    double[][] hessian = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      int row = i;
      hessian[i] = differencedGradient((m, p) -> differencedGradient(f, p)[row], x);
    }
    return hessian;
  }

  public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual.length).isEqualTo(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).as("row %d", i).containsExactly(expected[i], within(tolerance));
    }
  }
}
