package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Recording;
import dev.bytegrad.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Where the path's derivative is not the function's, both tapes say so with the line. */
class WarningsIT {
  private static final String TIE = "exactly equal";
  private static final String SINGULAR = "no finite derivative";
  private static final String NO_INPUT = "every derivative is 0";

  private final Logger logger = Logger.getLogger("dev.bytegrad");
  private final List<LogRecord> logged = new ArrayList<>();

  @BeforeEach
  void listen() {
    logger.setFilter(record -> !logged.add(record));
  }

  @AfterEach
  void stopListening() {
    logger.setFilter(null);
  }

  /** A line, counted from the caller's, as a warning names it. */
  private static String line(int offset) {
    return "WarningsIT.java:" + (new Throwable().getStackTrace()[1].getLineNumber() + offset);
  }

  private void assertWarns(String words, String line, ToDoubleFunction<double[]> f, double... x) {
    List<Warning> warnings = Derivatives.record(f, x).warnings();
    assertThat(warnings).extracting(Warning::location).containsOnly(line);
    assertThat(warnings).anyMatch(warning -> warning.message().contains(words));
    assertThat(logged).as("a recording leaves the warnings to its caller").isEmpty();

    Derivatives.gradient(f, x);
    assertThat(logged).extracting(LogRecord::getLevel).containsOnly(Level.WARNING);
    assertThat(logged)
        .extracting(LogRecord::getMessage)
        .anyMatch(text -> text.startsWith(line + ": ") && text.contains(words));
  }

  @Test
  void aShortcutForAZeroFactor() {
    ToDoubleFunction<double[]> f = x -> x[2] == 0 ? x[0] * x[3] : x[0] * x[3] - x[1] * x[2];
    assertWarns(TIE, line(-1), f, 2, 5, 0, 3);
  }

  @Test
  void zeroTimesALogarithm() {
    assertWarns(TIE, line(0), x -> x[0] == 0 ? 0 : x[0] * Math.log(x[1]), 0, 2);
  }

  @Test
  void aRemovableSingularity() {
    assertWarns(TIE, line(0), x -> x[0] == 0 ? 1 : Math.sin(x[0]) / x[0], 0);
  }

  @Test
  void theSquareOfANormAtTheOrigin() {
    assertWarns(SINGULAR, line(0), x -> Math.pow(Math.hypot(x[0], x[1]), 2), 0, 0);
  }

  @Test
  void aSignCopiedFromZeroToZero() {
    assertWarns(SINGULAR, line(0), x -> Math.copySign(x[0], x[1]), 0, 0);
  }

  @Test
  void theSignumOfZero() {
    assertWarns(TIE, line(0), x -> Math.signum(x[0] - 2) * Math.abs(x[0] - 2), 2);
  }

  @Test
  void aSignCopiedFromZeroToOne() {
    assertWarns(TIE, line(0), x -> Math.copySign(1, x[0]) * Math.abs(x[0]), 0);
  }

  @Test
  void theSignumOfZeroByALibrary() {
    assertWarns(TIE, line(0), x -> FastMath.signum(x[0]) * FastMath.abs(x[0]), 0);
  }

  @Test
  void theSignumOfZeroInAStream() {
    assertWarns(TIE, line(0), x -> Arrays.stream(x).map(Math::signum).sum() * Math.abs(x[0]), 0);
  }

  @Test
  void aSingularPointInALibrary() {
    assertWarns(SINGULAR, line(0), x -> Math.pow(new ArrayRealVector(x).getNorm(), 2), 0, 0);
  }

  @Test
  void bisection() {
    assertWarns(NO_INPUT, line(0), x -> bisect(middle -> middle * middle < x[0]), 2);
  }

  private static double bisect(DoublePredicate isBelow) {
    double low = 0;
    double high = 4;
    for (int i = 0; i < 40; i++) {
      double middle = (low + high) / 2;
      boolean below = isBelow.test(middle);
      low = below ? middle : low;
      high = below ? high : middle;
    }
    return low;
  }

  @Test
  void aDecisionInTheJdkAfterManyGradientsWithoutAWarning() {
    for (int i = 0; i < 200; i++) {
      Derivatives.gradient(x -> Double.compare(x[0], 0) * x[0], 1);
    }
    Derivatives.gradient(x -> Double.compare(x[0], 0), 1);
    String line = line(-1);
    assertThat(logged)
        .singleElement()
        .extracting(LogRecord::getMessage)
        .asString()
        .contains(line, NO_INPUT);
  }

  @Test
  void roundingToCents() {
    assertWarns(NO_INPUT, line(0), x -> Math.round(Math.exp(x[0]) * 100) / 100.0, 1.3);
  }

  @Test
  void aCacheThatTwoInputsShare() {
    Map<Double, Double> cache = new HashMap<>();
    DoubleUnaryOperator exp = a -> cache.computeIfAbsent(a, Math::exp);
    String line = line(-1);
    ToDoubleFunction<double[]> f =
        x -> {
          cache.clear();
          return exp.applyAsDouble(x[0]) + 2 * exp.applyAsDouble(x[1]);
        };
    assertWarns(TIE, line, f, 1, 1);
  }

  @Test
  void aSpecialCaseInALibrary() {
    var uniform = new UniformRealDistribution(null, 0, 1);
    List<Warning> warnings = Derivatives.record(x -> uniform.density(x[0]), 0).warnings();
    String line = line(-1);
    assertThat(warnings)
        .allMatch(warning -> warning.toString().contains(line))
        .anyMatch(w -> w.location().equals(line) && w.message().contains("in UniformReal"));
  }

  @Test
  void theLoggerGetsEachLineOnce() {
    ToDoubleFunction<double[]> f =
        x -> {
          double sum = 0;
          for (double a : x) {
            sum += a == 0 ? 0 : a;
            sum += a == 1 ? 1 : a;
          }
          return sum;
        };
    for (int call = 0; call < 3; call++) {
      Derivatives.gradient(f, 0, 0, 1, 1);
      Derivatives.hessian(f, 0, 0, 1, 1);
      Derivatives.jacobian(x -> new double[] {f.applyAsDouble(x)}, 0, 1);
    }
    assertThat(logged).extracting(LogRecord::getMessage).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void ordinaryProgramsGetNone() {
    List<ToDoubleFunction<double[]>> programs =
        List.of(
            x -> x[0] == 0 ? 1 : Math.sin(x[0]) / x[0],
            x -> Double.isNaN(x[0]) || Double.compare(x[0], List.of(x[0]).get(0)) != 0 ? 0 : x[0],
            x -> Math.max(x[0], x[0] + 0.0) + Math.abs(x[1] - 2),
            x -> Math.sqrt(x[1] - 2) < -1 ? 0 : x[0] + x[1],
            x -> x[0] * Math.floor(x[0]),
            x -> Math.signum(x[0]) * Math.copySign(x[0], 0) * Math.copySign(x[1] - 2, x[0]),
            x -> 7);
    for (ToDoubleFunction<double[]> f : programs) {
      assertThat(Derivatives.record(f, 1.3, 2).warnings()).isEmpty();
      Derivatives.gradient(f, 1.3, 2);
    }
    assertThat(logged).isEmpty();
  }

  static final class Calibration {
    static double input;
  }

  static final class Calibrated {
    static final double SCALE = 2 * Calibration.input;
  }

  @Test
  void aStaticInitialiserKeepsAnActiveValue() {
    Recording recording =
        Derivatives.record(
            x -> {
              Calibration.input = x[0];
              return Calibrated.SCALE * x[0];
            },
            3);
    assertThat(recording.gradient()).containsExactly(6);
    assertThat(Calibrated.SCALE).isEqualTo(6);
    assertThat(recording.warnings()).singleElement().asString().contains("static initialiser");
  }
}
