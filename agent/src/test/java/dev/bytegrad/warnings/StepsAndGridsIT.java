package dev.bytegrad.warnings;

import static dev.bytegrad.Warning.Kind.FINE_ROUNDING;
import static dev.bytegrad.Warning.Kind.STEPS_ONLY;
import static dev.bytegrad.warnings.BothTapes.assertQuiet;
import static dev.bytegrad.warnings.BothTapes.assertWarns;
import static dev.bytegrad.warnings.BothTapes.line;
import static dev.bytegrad.warnings.BothTapes.onTape;
import static dev.bytegrad.warnings.BothTapes.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;

/** An input that acts through steps alone, or through a fine grid, is named. */
class StepsAndGridsIT {
  private static final double[] RATES = {0.1, 0.2, 0.3, 0.4};

  private static boolean isAbove(double a, double b) {
    return a > b;
  }

  @Test
  void aDigitalWithASmoothFactor() {
    ToDoubleFunction<double[]> f = x -> Math.exp(-x[1]) * (x[0] > 100 ? 1 : 0);
    String line = line(-1);
    assertWarns(STEPS_ONLY, "x[0]", f, 105, 0.05);
    assertThat(warnings(f, 105, 0.05)).extracting(Warning::location).containsExactly(line);
  }

  @Test
  void otherSteps() {
    assertWarns(STEPS_ONLY, "x[1]", x -> x[0] + Math.round(x[1]), 1.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1]", x -> x[0] * Math.floor(x[1]), 1.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1]", x -> x[0] * Math.signum(x[1]), 1.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1]", x -> Math.copySign(x[0], x[1]), 1.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1]", x -> x[0] * RATES[(int) x[1]], 1.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1]", x -> x[0] > x[1] ? x[0] : 0, 4.2, 3.3);
    assertWarns(STEPS_ONLY, "x[1] and x[2]", x -> isAbove(x[1], x[2]) ? x[0] : 0, 1.2, 3.3, 2);
  }

  @Test
  void aClampBeforeAStep() {
    ToDoubleFunction<double[]> f =
        x -> {
          double age = x[1];
          if (age < 0) {
            age = 0;
          }
          return x[0] * RATES[(int) (age / 10)];
        };
    assertWarns(STEPS_ONLY, "x[1]", f, 1.2, 33);
  }

  @Test
  void aTableInTheJdk() {
    TreeMap<Double, Double> brackets = new TreeMap<>(Map.of(0.0, 0.1, 50.0, 0.3));
    ToDoubleFunction<double[]> f = x -> x[0] * brackets.floorEntry(x[1]).getValue();
    assertThat(Derivatives.record(f, 2, 60).warnings())
        .extracting(Warning::location)
        .containsExactly(line(-3));
    assertThat(onTape(f, 2, 60)).extracting(Warning::kind).containsExactly(STEPS_ONLY);
  }

  private static double knockOut(double spot, double barrier) {
    Random random = new Random(7);
    double sum = 0;
    for (int path = 0; path < 200; path++) {
      double price = spot;
      boolean alive = true;
      for (int step = 0; step < 10; step++) {
        price *= Math.exp(0.05 * random.nextGaussian());
        if (price >= barrier) {
          alive = false;
        }
      }
      sum += alive ? Math.max(price - 100, 0) : 0;
    }
    return sum / 200;
  }

  @Test
  void theLevelOfABarrier() {
    assertWarns(STEPS_ONLY, "x[1]", x -> knockOut(x[0], x[1]), 100, 120);
  }

  @Test
  void aStepOnWorkers() {
    assertWarns(
        STEPS_ONLY,
        "x[1]",
        x -> x[0] * IntStream.range(0, 5000).parallel().filter(i -> i < x[1]).count(),
        2,
        1234.5);
  }

  @Test
  void aValueThatTheStepsOfALoopOnlyCompare() {
    ToDoubleFunction<double[]> f =
        x -> {
          double limit = x[1];
          return Derivatives.iterate(
              s -> new double[] {s[0] * (s[0] > limit ? 0.5 : 1.5)}, new double[] {x[0]}, 20)[0];
        };
    assertThat(onTape(f, 1, 4.1)).extracting(Warning::kind).containsExactly(STEPS_ONLY);
    assertThat(Derivatives.record(f, 1, 4.1).warnings())
        .extracting(Warning::kind)
        .containsExactly(STEPS_ONLY);
  }

  @Test
  void aValueThatLostAChoiceIsNone() {
    assertQuiet(x -> x[0] > x[1] ? x[0] : x[1], 3, 1);
    assertQuiet(x -> isAbove(x[0], x[1]) ? x[0] : x[1], 3, 1);
    assertQuiet(x -> Arrays.stream(x).sorted().toArray()[2], 5, 1, 4, 2, 3);
    assertQuiet(x -> Arrays.stream(x).boxed().max(Double::compare).orElseThrow(), 5, 1, 4, 2, 3);
    assertQuiet(
        x -> {
          int best = 0;
          for (int i = 1; i < x.length; i++) {
            best = x[i] < x[best] ? i : best;
          }
          return x[best];
        },
        5,
        4,
        6,
        1);
  }

  @Test
  void aFlatPieceIsNone() {
    assertQuiet(x -> x[0] > 0 ? x[0] : 0, -1);
    assertQuiet(x -> x[1] + (x[0] > x[2] ? x[0] - x[2] : 0), 90, 1, 100);
    assertQuiet(x -> x[1] * Math.max(x[0] - 100, 0), 90, 1);
    assertQuiet(
        x -> {
          for (int i = 0; i < x.length; i++) {
            if (x[i] < 0) {
              x[i] = 0;
            }
          }
          return x[0] + x[1];
        },
        -1,
        2);
  }

  @Test
  void anInputThatIsOnlyCheckedOrLoggedIsNone() {
    assertQuiet(x -> ("x = " + x[1]).isEmpty() ? 0 : x[0], 1, 2);
    assertQuiet(
        x -> {
          if (x[1] < 0) {
            throw new IllegalArgumentException("negative");
          }
          return x[0];
        },
        1,
        2);
  }

  @Test
  void aStationaryInputIsNone() {
    assertQuiet(x -> x[1] * (x[0] < 5 ? 1 : 2) + x[0] * x[0], 0, 2);
  }

  @Test
  void theMarksOfOneGradientAreGoneInTheNext() {
    for (int call = 0; call < 300; call++) {
      assertThat(onTape(x -> x[0] * (x[1] > 1 ? 1 : 0), 1, 2)).hasSize(1);
      for (int other = 0; other < call % 3; other++) {
        assertThat(onTape(x -> x[0], 1, 2)).isEmpty();
      }
    }
    for (int call = 0; call < 300; call++) {
      assertThat(onTape(x -> x[0], 1, 2)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1234.567, 1234, 0.25, 86400e3})
  void aTimeThatPassesThroughADate(double time) {
    AbsoluteDate start = AbsoluteDate.ARBITRARY_EPOCH;
    assertWarns(FINE_ROUNDING, "x[0]", x -> x[0] * start.shiftedBy(x[0]).durationFrom(start), time);
  }

  @Test
  void aFineGridOnOnePathOfTwo() {
    assertWarns(FINE_ROUNDING, "x[0]", x -> x[0] * (Math.round(x[0] * 100) / 100.0), 95.123);
    assertWarns(FINE_ROUNDING, "x[0]", x -> x[0] + Math.floor(x[0] / 1e-4 + 0.5) * 1e-4, 0.51234);
    assertWarns(FINE_ROUNDING, "x[0]", x -> x[0] * 1e-9 * (long) (x[0] * 1e9), 1.2345);
  }

  @Test
  void aCacheWithARoundedKey() {
    Map<Long, Double> cache = new HashMap<>(Map.of(1_500_000_000L, Math.exp(1.5)));
    assertWarns(FINE_ROUNDING, "x[0]", x -> x[0] * cache.get(Math.round(1e9 * x[0])), 1.5);
  }

  private static double interpolate(double t, double spacing) {
    int cell = (int) (t / spacing);
    double rest = t - cell * spacing;
    return Math.sin(cell * spacing) + rest * Math.cos(cell * spacing);
  }

  @Test
  void aRoundingWhoseRemainderIsKeptIsNone() {
    assertQuiet(x -> interpolate(x[0], 1e-6), 1.2345678);
    assertQuiet(x -> Math.sin(x[0] - 2 * Math.PI * Math.floor(x[0] / (2 * Math.PI))), 1e7 + 0.3);
    assertQuiet(x -> x[0] - Math.floor(x[0]), 1e6 + 0.3);
  }

  @Test
  void aCoarseGridOrAPrintedOneIsNone() {
    assertQuiet(x -> x[0] / Math.ceil(x[0] / 0.01), 12.345);
    System.Logger logger = System.getLogger("prices");
    assertQuiet(
        x -> {
          logger.log(System.Logger.Level.TRACE, "price " + Math.round(x[0] * 100) / 100.0);
          return x[0];
        },
        95.123);
  }
}
