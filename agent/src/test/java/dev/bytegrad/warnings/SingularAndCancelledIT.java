package dev.bytegrad.warnings;

import static dev.bytegrad.Warning.Kind.CANCELLATION;
import static dev.bytegrad.Warning.Kind.SINGULAR_POINT;
import static dev.bytegrad.warnings.BothTapes.assertQuiet;
import static dev.bytegrad.warnings.BothTapes.assertWarns;
import static dev.bytegrad.warnings.BothTapes.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Mode;
import dev.bytegrad.Recording;
import dev.bytegrad.Warning;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * Points where an operation has no derivative, or one so large that rounding ruins the result's.
 */
class SingularAndCancelledIT {
  private static double norm(double[] v) {
    return Math.sqrt(Iterations.dot(v, v));
  }

  @Test
  void aSingularPointThatIsShutOut() {
    assertQuiet(x -> Math.min(10, Math.pow(Math.sqrt(x[0] * x[0]), -0.2)) * (1 + x[0]), 0);
    assertQuiet(x -> x[0] / Math.max(norm(x), 1e-3), 0, 0);
    assertQuiet(x -> 0 * norm(x) + x[0], 0, 0);
    assertQuiet(x -> x[0] + Math.sqrt(Math.max(x[0] - 5, 0)), 1);
  }

  @Test
  void oneThatIsNot() {
    assertWarns(SINGULAR_POINT, "x[0] and x[1]", x -> norm(x) * norm(x), 0, 0);
    assertWarns(SINGULAR_POINT, "x[1]", x -> x[0] * (1 + Math.cbrt(Math.pow(x[1], 3))), 0, 0);
    assertWarns(SINGULAR_POINT, "x[0]", x -> Math.pow(Math.pow(x[0], 1.5), 2), 0);
  }

  private static List<Warning.Kind> kinds(ToDoubleFunction<double[]> f, double... x) {
    return Derivatives.record(f, x).warnings().stream().map(Warning::kind).toList();
  }

  @Test
  void aQuotientOfTwoSmallNumbers() {
    ToDoubleFunction<double[]> f = x -> Math.expm1(x[0] * x[1]) / x[0];
    String line = line(-1);
    assertThat(Derivatives.record(f, 1e-17, 3).warnings())
        .singleElement()
        .matches(w -> w.kind() == CANCELLATION && w.location().equals(line))
        .matches(w -> w.message().contains("It touches x[0]"));
    assertThat(kinds(x -> Math.sin(x[0]) / x[0], 1e-9)).containsExactly(CANCELLATION);
    assertThat(kinds(x -> Math.log1p(x[0] - 1) / (x[0] - 1), 1 + 1e-11))
        .containsExactly(CANCELLATION);
    assertThat(kinds(x -> (Math.exp(x[0]) - 1) / x[0], 1e-17)).containsExactly(CANCELLATION);
    assertThat(kinds(x -> (x[0] - x[1]) / Math.log(x[0] / x[1]), 3e6, 3e6 + 1e-3))
        .containsExactly(CANCELLATION);
  }

  @Test
  void oneResultOfSeveral() {
    assertThat(
            Derivatives.recordVector(x -> new double[] {x[1], Math.sin(x[0]) / x[0]}, 1e-9, 2)
                .warnings())
        .extracting(Warning::kind)
        .containsExactly(CANCELLATION);
  }

  /** Either the series' derivatives come out, or there is a warning; and none where all is well. */
  @Test
  void theWarningComesBeforeTheError() {
    for (double t = 0.3; t > 1e-12; t /= 1.7) {
      Recording r = Derivatives.record(x -> (1 - Math.cos(x[0])) / (x[0] * x[0]), t);
      if (t > 0.02) {
        assertThat(r.warnings()).as("at %s", t).isEmpty();
      } else if (r.warnings().isEmpty()) {
        assertThat(r.gradient()[0]).isCloseTo(-t / 12 + t * t * t / 180, within(1e-6));
        assertThat(r.hessian()[0][0]).isCloseTo(-1.0 / 12 + t * t / 60, within(1e-4));
      }
    }
  }

  /** The reflection of the digamma function, whose second derivative is 0 at a half. */
  @Test
  void aLossInForwardModeAlone() {
    Recording r = Derivatives.record(x -> x[0] * x[0] - Math.PI / Math.tan(Math.PI * x[0]), 0.5);
    boolean isRight =
        Math.abs(r.hessian(Mode.FORWARD)[0][0] - 2) < 1e-6
            && Math.abs(r.hessian()[0][0] - 2) < 1e-6;
    assertThat(isRight).isFalse();
    assertThat(r.warnings()).extracting(Warning::kind).containsExactly(CANCELLATION);
  }

  @Test
  void aPoleThatIsTheFunctionsOwnIsNone() {
    assertThat(kinds(x -> 1 / x[0], 1e-9)).isEmpty();
    assertThat(kinds(x -> Math.log(x[0]) + x[1], 1e-12, 2)).isEmpty();
    assertThat(kinds(x -> x[1] / (x[0] - 1), 1 + 1e-7, 2)).isEmpty();
    assertThat(kinds(x -> Math.sin(x[0]) / x[0], 1e-4)).isEmpty();
  }

  @Test
  void inputsThatAreTinyByNatureGetNone() {
    assertThat(kinds(x -> x[0] * x[0] / x[1] / x[0], 1.6e-19, 6.6e-34)).isEmpty();
    assertThat(kinds(x -> x[0] / 3e-9 + 3e-9 / x[0], 3e-9)).isEmpty();
  }
}
