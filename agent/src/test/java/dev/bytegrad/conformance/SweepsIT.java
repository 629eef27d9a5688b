package dev.bytegrad.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.Enclosure;
import dev.bytegrad.Interval;
import dev.bytegrad.Mode;
import dev.bytegrad.Recording;
import dev.bytegrad.VectorRecording;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every case through every sweep over its graph. {@code -Dcases=REGEX} picks cases. */
class SweepsIT {
  private static final String FILTER = System.getProperty("cases", ".");

  @TestFactory
  Stream<DynamicTest> everySweepGivesTheAnswer(@TempDir Path folder) throws Exception {
    Map<String, Answer> answers = Oracle.ask(Catalog.ORDINARY, FILTER, folder);
    return Catalog.ORDINARY.matching(FILTER).entrySet().stream()
        .map(
            entry -> {
              CaseTrial trial = new CaseTrial(entry.getValue(), answers.get(entry.getKey()));
              return dynamicTest(entry.getKey(), () -> run(entry.getKey(), trial));
            });
  }

  private static void run(String name, CaseTrial trial) {
    if (trial.expectsRefusal()) {
      trial.expectRefusal(() -> record(trial));
      return;
    }
    try {
      VectorRecording vector = record(trial);
      Recording r = vector.component(0);
      firstOrder(trial, vector, r);
      if (trial.hasHessian()) {
        secondOrder(trial, vector, r);
      }
      replay(trial, r);
      enclose(trial, r);
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(name + ": " + e, e);
    }
  }

  private static VectorRecording record(CaseTrial trial) {
    return trial.call(
        (f, x) -> Derivatives.recordVector(y -> new double[] {f.applyAsDouble(y)}, x));
  }

  private static void firstOrder(CaseTrial trial, VectorRecording vector, Recording r) {
    trial.expectGradient(r.gradient(Mode.FORWARD));
    trial.expectGradient(vector.jacobian(Mode.REVERSE)[0]);
    trial.expectGradient(vector.sparseJacobian().toDense()[0]);
    trial.expectGradient(vector.transposeTimes(1));
    trial.expectGradient(vector.weighted(1).gradient());
    trial.expectGradient(alongAxes(trial, r::directional));
    trial.expectGradient(alongAxes(trial, axis -> vector.jacobianTimes(axis)[0]));
    trial.expectGradient(alongAxes(trial, axis -> r.taylor(1, axis)[1]));
  }

  private static void secondOrder(CaseTrial trial, VectorRecording vector, Recording r) {
    trial.expectHessian(r.hessian(Mode.FORWARD));
    trial.expectHessian(r.sparseHessian().toDense());
    trial.expectHessian(vector.weighted(1).hessian(Mode.REVERSE));
    trial.expectHessian(rows(trial, r::hessianTimes));
    trial.expectHessian(Derivatives.jacobian(x -> r.at(x).gradient(), trial.subject().x()));
    // A slanted path, since one along an axis may stay on a tie.
    double[] p =
        IntStream.range(0, trial.inputs())
            .mapToDouble(i -> Answer.scale(trial.subject().x()[i]) / (i + 1.3))
            .toArray();
    double[][] hessian = r.hessian();
    double[] terms =
        IntStream.range(0, p.length * p.length)
            .mapToDouble(
                k -> p[k / p.length] * hessian[k / p.length][k % p.length] * p[k % p.length] / 2)
            .toArray();
    double size = Arrays.stream(terms).map(Math::abs).sum() + trial.answer().magnitude();
    double length = Arrays.stream(p).sum();
    double underflow = Double.MIN_VALUE * length * length;
    assertThat(r.taylor(2, p)[2])
        .as("y2")
        .isCloseTo(Arrays.stream(terms).sum(), within(1e-9 * size + underflow));
  }

  /** There and back again, so that every operation is computed anew. */
  private static void replay(CaseTrial trial, Recording r) {
    double[] x = trial.subject().x();
    trial.expectValue(r.at(x).value());
    Recording beside;
    try {
      beside = r.at(Arrays.stream(x).map(value -> value * (1 + 1e-9)).toArray());
    } catch (BranchChangedException e) {
      assertThat(e.getMessage()).containsPattern("\\.(java|kt|scala):\\d+");
      return;
    }
    trial.expectGradient(beside.at(x).gradient());
    assertThat(beside.sparseHessian().columnIndices()).isEqualTo(r.sparseHessian().columnIndices());
  }

  private static void enclose(CaseTrial trial, Recording r) {
    Enclosure bounds;
    try {
      bounds =
          r.over(
              Arrays.stream(trial.subject().x())
                  .mapToObj(x -> new Interval(x - 1e-10 * Math.abs(x), x + 1e-10 * Math.abs(x)))
                  .toArray(Interval[]::new));
    } catch (BranchChangedException e) {
      assertThat(e.getMessage()).containsPattern("\\.(java|kt|scala):\\d+");
      return;
    }
    assertInside(new double[] {r.value()}, bounds.value());
    assertInside(r.gradient(), bounds.gradient());
    double[][] hessian = r.hessian();
    IntStream.range(0, hessian.length).forEach(i -> assertInside(hessian[i], bounds.hessian()[i]));
  }

  private static void assertInside(double[] values, Interval... bounds) {
    for (int i = 0; i < values.length; i++) {
      boolean outside = values[i] < bounds[i].low() || values[i] > bounds[i].high();
      assertThat(outside).as("%s is outside %s", values[i], bounds[i]).isFalse();
    }
  }

  private static double[] alongAxes(CaseTrial trial, ToDoubleFunction<double[]> derivative) {
    return axes(trial).mapToDouble(derivative).toArray();
  }

  private static double[][] rows(CaseTrial trial, Function<double[], double[]> product) {
    return axes(trial).map(product).toArray(double[][]::new);
  }

  private static Stream<double[]> axes(CaseTrial trial) {
    int n = trial.inputs();
    return IntStream.range(0, n)
        .mapToObj(axis -> IntStream.range(0, n).mapToDouble(i -> i == axis ? 1 : 0).toArray());
  }
}
