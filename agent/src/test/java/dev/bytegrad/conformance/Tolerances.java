package dev.bytegrad.conformance;

import static dev.bytegrad.conformance.Answer.scale;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What counts as right where a derivative may come from nearby points or from a sample. */
record Tolerances(double[] x, Answer answer) {
  private static final double SAMPLING_ERROR = 0.1;

  boolean admitsGradient(double[] gradient) {
    double largest = Arrays.stream(answer.gradient()).map(Math::abs).max().orElse(0);
    return IntStream.range(0, x.length)
        .allMatch(
            i -> {
              double size = Math.max(largest, answer.magnitude() / scale(x[i]));
              return Math.abs(gradient[i] - answer.gradient()[i])
                  <= Answer.GRADIENT_TOLERANCE * size;
            });
  }

  boolean admitsHessian(double[][] hessian) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        double slack = Answer.HESSIAN_TOLERANCE * answer.magnitude() / scale(x[i]) / scale(x[j]);
        if (!(Math.abs(hessian[i][j] - answer.hessian()[i][j]) <= slack)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether each entry is within a tenth of the largest that is expected. */
  static boolean admitsSample(double[] actual, double[] expected) {
    double slack = SAMPLING_ERROR * Arrays.stream(expected).map(Math::abs).max().orElse(0);
    return IntStream.range(0, expected.length)
        .allMatch(i -> Math.abs(actual[i] - expected[i]) <= slack);
  }
}
