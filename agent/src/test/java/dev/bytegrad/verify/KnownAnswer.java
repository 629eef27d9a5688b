package dev.bytegrad.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Verdict;
import dev.bytegrad.Verified;
import java.util.function.ToDoubleFunction;

/** Holds one call of {@code verify} to closed forms. Tolerances are relative, or absolute for 0. */
record KnownAnswer(Verified verified, double tolerance) {
  static KnownAnswer of(ToDoubleFunction<double[]> f, double... x) {
    return new KnownAnswer(Derivatives.verify(f, x), 1e-7);
  }

  KnownAnswer toWithin(double share) {
    return new KnownAnswer(verified, share);
  }

  KnownAnswer is(Verdict verdict) {
    assertThat(verified.verdict()).as("%s", verified).isEqualTo(verdict);
    return this;
  }

  KnownAnswer hasGradient(double... expected) {
    double[] gradient = verified.gradient();
    assertThat(gradient).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      expect(gradient[i], expected[i], tolerance);
    }
    return this;
  }

  /** The first rows of the lower triangle. Second derivatives may be less accurate. */
  KnownAnswer hasHessian(double... triangle) {
    double[][] hessian = verified.hessian();
    int next = 0;
    for (int row = 0; next < triangle.length; row++) {
      for (int column = 0; column <= row; column++) {
        expect(hessian[row][column], triangle[next++], Math.min(100 * tolerance, 0.2));
        assertThat(hessian[column][row]).isEqualTo(hessian[row][column]);
      }
    }
    return this;
  }

  KnownAnswer hasHessianThatIs(Verdict verdict) {
    assertThat(verified.hessianVerdict()).as("%s", verified).isEqualTo(verdict);
    return this;
  }

  private void expect(double actual, double expected, double share) {
    assertThat(actual)
        .as("%s", verified)
        .isCloseTo(expected, within(share * (expected == 0 ? 1 : Math.abs(expected))));
  }
}
