package dev.bytegrad.rules.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.Expectation;
import dev.bytegrad.rules.special.ReferencePoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every distribution of three libraries, at round parameters and arguments. */
class DistributionsIT {
  private static final String MATH = "org.apache.commons.math3.distribution.";
  private static final String STATISTICS = "org.apache.commons.statistics.distribution.";

  /** The argument comes first, and then the parameters. */
  @ParameterizedTest
  @CsvSource({
    "Beta, 0.5 1 1",
    "Beta, 0.25 2 3",
    "Cauchy, 0 0 1",
    "ChiSquared, 1 1",
    "ChiSquared, 2 2",
    "Exponential, 1 1",
    "F, 1 2 2",
    "F, 1 4 4",
    "F, 2 5 10",
    "Gamma, 1 1 1",
    "Gamma, 3 2 1",
    "Gumbel, 0 0 1",
    "Levy, 1 0 1",
    "LogNormal, 1 0 1",
    "Logistic, 0 0 1",
    "Nakagami, 1 1 1",
    "Normal, 0 0 1",
    "Normal, 2 1 1",
    "Pareto, 2 1 1",
    "Pareto, 2 1 2",
    "T, 0 1",
    "T, 1 2",
    "T, 1 4",
    "T, -3 30",
    "Weibull, 1 1 1"
  })
  void continuous(String name, String numbers) {
    double[] point = parse(numbers);
    List<Executable> checks = new ArrayList<>();
    for (String library : List.of(MATH, "org.hipparchus.distribution.continuous.", STATISTICS)) {
      addContinuous(checks, library + name, point);
    }
    assertAll(checks);
  }

  @ParameterizedTest
  @CsvSource({
    "FoldedNormal, 1 0 1",
    "FoldedNormal, 1 1 1",
    "LogUniform, 2 1 4",
    "UniformContinuous, 0.5 0 1",
    "TruncatedNormal, 0 0 1 -1 1",
    "TruncatedNormal, 1 0 1 0 2"
  })
  void continuousOfCommonsStatisticsAlone(String name, String numbers) {
    List<Executable> checks = new ArrayList<>();
    addContinuous(checks, STATISTICS + name, parse(numbers));
    assertAll(checks);
  }

  @ParameterizedTest
  @CsvSource({
    "Weibull, 1 2",
    "Nakagami, 1 1",
    "F, 4 6",
    "FoldedNormal, 0 1",
    "TruncatedNormal, 0 1 -1 1",
    "TruncatedNormal, 0 1 0 2"
  })
  void moments(String name, String numbers) {
    for (String moment : List.of("getMean", "getVariance")) {
      ReferencePoint.assertSmooth(
          bent(x -> Members.<Double>call(make(STATISTICS + name, boxed(x, 0)), moment)),
          parse(numbers));
    }
  }

  /** A size of 0 stands for none. */
  @ParameterizedTest
  @CsvSource({
    "Poisson, 0, 3, 3",
    "Poisson, 0, 1, 0",
    "Poisson, 0, 9, 11",
    "Binomial, 10, 0.5, 5",
    "Binomial, 10, 0.1, 0",
    "Binomial, 10, 0.1, 1",
    "Binomial, 4, 0.5, 4",
    "Geometric, 0, 0.5, 2",
    "Pascal, 3, 0.5, 2",
    "Zipf, 10, 1, 2"
  })
  void discrete(String name, int size, double parameter, int count) {
    List<Executable> checks = new ArrayList<>();
    for (String library : List.of(MATH, "org.hipparchus.distribution.discrete.", STATISTICS)) {
      for (String method : List.of("probability", "logProbability", "cumulativeProbability")) {
        ToDoubleFunction<double[]> f =
            x ->
                Members.<Double>call(
                        size == 0 ? make(library + name, x[0]) : make(library + name, size, x[0]),
                        method,
                        count)
                    + x[0] * x[0];
        checks.add(
            named(library + name + " " + method, () -> ReferencePoint.assertSmooth(f, parameter)));
      }
    }
    assertAll(checks);
  }

  /** At the mode the density is 2 / (b - a). */
  @ParameterizedTest
  @ValueSource(strings = {MATH, "org.hipparchus.distribution.continuous.", STATISTICS})
  void seamsHaveFirstDerivativesAlone(String library) {
    ToDoubleFunction<double[]> laplace = method(library + "Laplace", "cumulativeProbability");
    Expectation.of(laplace, 0, 0, 2).hasTapeGradient(0.25, -0.25, 0);
    assertThat(Derivatives.record(laplace, 0, 0, 2).warnings())
        .singleElement()
        .asString()
        .contains("Two pieces");
    Expectation.of(method(library + "Laplace", "inverseCumulativeProbability"), 0.5, 0, 2)
        .hasTapeGradient(4, 1, 0);
    Expectation.of(method(library + "Triangular", "cumulativeProbability"), 1, 0, 1, 2)
        .hasTapeGradient(1, -0.25, -0.5, -0.25);
    Expectation.of(method(library + "Triangular", "inverseCumulativeProbability"), 0.5, 0, 1, 2)
        .hasTapeGradient(1, 0.25, 0.5, 0.25);
    Expectation.of(method(STATISTICS + "Trapezoidal", "survivalProbability"), 1, 0, 1, 2, 3)
        .hasTapeGradient(-0.5, 0.1875, 0.1875, 0.0625, 0.0625);
  }

  /** With one degree of freedom it is Cauchy's, and the quantile is a tangent. */
  @Test
  void studentReplaysAcrossItsCentre() {
    Expectation.of(x -> new TDistribution(null, 1).cumulativeProbability(x[0]), -1)
        .replaysFrom(new double[] {0}, 0.5 / Math.PI);
    ToDoubleFunction<double[]> f = method(STATISTICS + "T", "cumulativeProbability");
    for (double t : new double[] {-9, 0, 0.5}) {
      ReferencePoint.measure(f, t, 12).checkReplay(f, 1e-8, 3, 5);
    }
    ToDoubleFunction<double[]> quantile = method(STATISTICS + "T", "inverseCumulativeProbability");
    ReferencePoint.measure(quantile, 0.45, 4).checkReplay(quantile, 1e-8, 0.6, 5);
  }

  @Test
  void anIntervalThatStartsAtTheMedian() {
    ReferencePoint.assertSmooth(
        x -> Members.<Double>call(make(STATISTICS + "T", x[2]), "probability", x[0], x[1]),
        0,
        1,
        3);
    ReferencePoint.assertSmooth(
        x ->
            Members.<Double>call(make(STATISTICS + "Cauchy", x[1], x[2]), "probability", x[0], 1.0),
        0,
        0,
        1);
  }

  @Test
  void aNormalThatIsTruncatedOnOneSide() {
    for (String moment : List.of("getMean", "getVariance")) {
      ReferencePoint.assertSmooth(
          x ->
              Members.<Double>call(
                  make(STATISTICS + "TruncatedNormal", x[0], x[1], 0.0, Double.POSITIVE_INFINITY),
                  moment),
          0,
          1);
    }
  }

  @Test
  void drawsFromAHalfNormalWarn() {
    ToDoubleFunction<double[]> f =
        x ->
            x[0]
                + FoldedNormalDistribution.of(x[0], 1)
                    .createSampler(new Random(1)::nextLong)
                    .sample();
    assertThat(Derivatives.record(f, 0).warnings())
        .singleElement()
        .asString()
        .contains("draws without it");
  }

  @Test
  void aSearchLeavesTheCachedVarianceItsDerivatives() {
    ToDoubleFunction<double[]> f =
        x -> {
          FDistribution fisher = new FDistribution(null, x[0], x[1]);
          fisher.inverseCumulativeProbability(0.3);
          return fisher.getNumericalVariance();
        };
    ReferencePoint.assertSmooth(f, 3, 8);
  }

  @Test
  void aSubclassIsCalledNoMoreOften() {
    int[] calls = {0};
    @SuppressWarnings("serial")
    class Counting extends GammaDistribution {
      Counting(double shape) {
        super(null, shape, 1);
      }

      @Override
      public double cumulativeProbability(double x) {
        calls[0]++;
        return super.cumulativeProbability(x);
      }
    }
    new Counting(2.2).inverseCumulativeProbability(0.3);
    int plain = calls[0];
    Derivatives.gradient(x -> new Counting(x[0]).inverseCumulativeProbability(0.3), 2.2);
    assertThat(calls[0]).isEqualTo(2 * plain);
  }

  @Test
  void badArgumentsThrowAsEver() {
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    method(STATISTICS + "Gamma", "inverseCumulativeProbability"), 2, 1, 1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Derivatives.gradient(method(STATISTICS + "F", "density"), 1, -1, 2))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static void addContinuous(List<Executable> checks, String type, double[] point) {
    List<String> methods =
        new ArrayList<>(List.of("density", "logDensity", "cumulativeProbability"));
    if (type.startsWith(STATISTICS)) {
      methods.add("survivalProbability");
    }
    for (String name : methods) {
      checks.add(
          named(
              type + " " + name,
              () -> ReferencePoint.assertSmooth(bent(method(type, name)), point)));
    }
    // Only Commons Statistics searches finely enough for differences, so its quantiles serve all.
    String exact = STATISTICS + type.substring(type.lastIndexOf('.') + 1);
    double[] median = point.clone();
    median[0] = 0.5;
    for (String name :
        type.startsWith(STATISTICS)
            ? List.of("inverseCumulativeProbability", "inverseSurvivalProbability")
            : List.of("inverseCumulativeProbability")) {
      checks.add(
          named(
              type + " " + name,
              () ->
                  ReferencePoint.measure(bent(method(exact, name)), median)
                      .check(bent(method(type, name)), 1e-6)));
    }
  }

  /** Gives the derivatives a size, against which rounding can be judged. */
  private static ToDoubleFunction<double[]> bent(ToDoubleFunction<double[]> f) {
    return x -> f.applyAsDouble(x) + 0.1 * Math.exp(x[0]);
  }

  private static Executable named(String name, Runnable check) {
    return () -> assertAll(name, check::run);
  }

  private static ToDoubleFunction<double[]> method(String type, String name) {
    return x -> Members.<Double>call(make(type, boxed(x, 1)), name, x[0]);
  }

  private static Object make(String name, Object... parameters) {
    Class<?> type = Members.beside(DistributionsIT.class, name + "Distribution");
    return name.startsWith(STATISTICS)
        ? Members.call(type, "of", parameters)
        : Members.make(type, parameters);
  }

  private static Object[] boxed(double[] x, int first) {
    Object[] boxes = new Object[x.length - first];
    Arrays.setAll(boxes, i -> x[first + i]);
    return boxes;
  }

  private static double[] parse(String numbers) {
    return Arrays.stream(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
