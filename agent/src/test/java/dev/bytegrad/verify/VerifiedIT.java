package dev.bytegrad.verify;

import static dev.bytegrad.Verdict.CONFIRMED;
import static dev.bytegrad.Verdict.REPAIRED;
import static dev.bytegrad.verify.UnruledSolvers.bisectedRoot;
import static java.lang.Math.floor;
import static java.lang.Math.log;
import static java.lang.Math.round;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Verified;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@code verify} promises of its calls and its result, whatever the function. */
class VerifiedIT {
  /** Its recorded derivative by x[0] is 0 at (1, 2), and should be -1. */
  private static double ratio(double[] x) {
    return x[0] == 1 ? x[1] : x[1] * log(x[0]) / (x[0] - 1);
  }

  @Test
  void theTextSaysWhatWasFoundAndWhere() {
    Verified verified = Derivatives.verify(VerifiedIT::ratio, 1, 2);
    assertThat(verified.toString())
        .startsWith("REPAIRED: the recorded gradient is wrong at x alone")
        .containsPattern("\n +0 +1\\.0+ +0\\.0+ +-1\\.0+\n")
        .contains("warning at VerifiedIT.java:")
        .doesNotContain("Hessian");
    assertThat(verified.hessianError()).isLessThan(1e-6);
    assertThat(verified.toString()).contains("REPAIRED: the recorded Hessian");
  }

  @Test
  void theWarningsAreThoseOfThePointAndNoneIsLogged() {
    List<LogRecord> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.bytegrad");
    logger.setFilter(logged::add);
    try {
      Verified rounded = Derivatives.verify(x -> round(1000 * x[0]), 3.3);
      assertThat(rounded.hessian()).hasDimensions(1, 1);
      assertThat(rounded.warnings()).isNotEmpty();
      assertThat(Derivatives.verify(x -> x[0] < 1.001 ? x[0] : floor(x[0]), 1).warnings())
          .isEmpty();
    } finally {
      logger.setFilter(null);
    }
    assertThat(logged).isEmpty();
  }

  @Test
  void everyCallOnEveryThreadGivesTheSameBits() {
    ToDoubleFunction<double[]> f = x -> ratio(x) + bisectedRoot(x[1]);
    Verified first = Derivatives.verify(f, 1, 2);
    assertThat(IntStream.range(0, 4).parallel().mapToObj(k -> Derivatives.verify(f, 1, 2)))
        .allSatisfy(
            again -> {
              assertThat(again.gradient()).isEqualTo(first.gradient());
              assertThat(again.hessian()).isDeepEqualTo(first.hessian());
              assertThat(again.error()).isEqualTo(first.error());
            });
  }

  @Test
  void noArrayIsShared() {
    double[] point = {3};
    ToDoubleFunction<double[]> scribbling =
        x -> {
          x[0] *= x[0];
          return x[0];
        };
    Verified verified = Derivatives.verify(scribbling, point);
    assertThat(point).containsExactly(3);
    point[0] = 7;
    verified.gradient()[0] = 0;
    verified.hessian()[0][0] = 0;
    new KnownAnswer(verified, 0).is(CONFIRMED).hasGradient(6).hasHessian(2);
  }

  @Test
  void theHessianIsVerifiedOnceAndOnlyWhenAskedFor() {
    int[] calls = {0};
    Verified verified = Derivatives.verify(x -> x[0] * x[0] + 0 * calls[0]++, 3);
    int forGradient = calls[0];
    assertThat(verified.hessianVerdict()).isEqualTo(CONFIRMED);
    int forBoth = calls[0];
    assertThat(verified.hessian()[0]).containsExactly(2);
    assertThat(calls[0]).isEqualTo(forBoth).isGreaterThan(forGradient);
  }

  @Test
  void anExceptionAtThePointReachesTheCaller() {
    RuntimeException thrown = new IllegalStateException("no");
    ToDoubleFunction<double[]> f =
        x -> {
          throw thrown;
        };
    assertThatThrownBy(() -> Derivatives.verify(f, 1)).isSameAs(thrown);
  }

  @Test
  void pointsWithoutNeighbours() {
    KnownAnswer.of(x -> 7).is(CONFIRMED).hasGradient().hasHessianThatIs(CONFIRMED);
    assertThatThrownBy(() -> Derivatives.verify(x -> x[0], 1, Double.POSITIVE_INFINITY))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("x[1] is Infinity");
  }

  @Test
  void theFunctionMayTakeDerivativesItself() {
    KnownAnswer.of(x -> x[0] == 2 ? 12 : Derivatives.derivative(y -> y * y * y, x[0]), 2)
        .is(REPAIRED)
        .hasGradient(12)
        .hasHessian(6);
  }

  @Test
  void insideAnotherDerivativeItIsRefused() {
    assertThatThrownBy(
            () -> Derivatives.gradient(x -> Derivatives.verify(y -> y[0] * x[0], 1).value(), 2))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("inside a function that is being differentiated");
  }
}
