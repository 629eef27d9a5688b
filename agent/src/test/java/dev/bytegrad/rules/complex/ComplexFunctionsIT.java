package dev.bytegrad.rules.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.Expectation;
import dev.bytegrad.rules.special.ReferencePoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions of four libraries, on the axes and diagonals. */
class ComplexFunctionsIT {
  private static final Class<?> MATH = org.apache.commons.math3.complex.Complex.class;
  private static final Class<?> HIPPARCHUS = org.hipparchus.complex.Complex.class;
  private static final List<Class<?>> TYPES = List.of(Complex.class, MATH, HIPPARCHUS);
  private static final double[][] POINTS = {
    {0.5, 0}, {0, 0.5}, {0, -0.25}, {1, 1}, {-0.5, 0.5}, {1, -2}, {0.3, 0.4}
  };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp",
        "log",
        "log10",
        "sqrt",
        "sin",
        "cos",
        "tan",
        "sinh",
        "cosh",
        "tanh",
        "asin",
        "acos",
        "atan",
        "asinh",
        "atanh",
        "reciprocal",
        "abs",
        "sign",
        "cbrt"
      })
  void unary(String name) {
    List<Executable> checks = new ArrayList<>();
    for (Class<?> type : TYPES) {
      if (Arrays.stream(type.getMethods()).anyMatch(method -> method.getName().equals(name))) {
        for (double[] point : POINTS) {
          checks.add(
              () ->
                  assertAll(
                      type.getName(),
                      () -> ReferencePoint.assertSmooth(function(type, name), point)));
        }
      }
    }
    assertAll(checks);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "asinh", "atanh"
      })
  void atTheOrigin(String name) {
    ToDoubleFunction<double[]> f = function(Complex.class, name);
    ToDoubleFunction<double[]> bent = x -> f.applyAsDouble(x) + Math.exp(x[0]);
    ReferencePoint.assertSmooth(bent, 0, 0);
    ReferencePoint.measure(f, -1.5, -0.7).checkReplay(f, 1e-8, 0, 0);
  }

  @Test
  void inverseHyperbolicCosine() {
    for (Class<?> type : List.of(Complex.class, HIPPARCHUS)) {
      ReferencePoint.assertSmooth(function(type, "acosh"), 2, 0);
      ReferencePoint.assertSmooth(function(type, "acosh"), 0, -1);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 2, 0", "0, 1, 0.5, 0", "1, 1, 1, 1", "1, 0, 0, 2", "1, 2, -1, 0"})
  void binary(double a, double b, double c, double d) {
    for (Class<?> type : List.of(Complex.class, MATH, HIPPARCHUS, breeze.math.Complex.class)) {
      for (String name : List.of("pow", type == breeze.math.Complex.class ? "$div" : "divide")) {
        assertAll(
            type.getName() + " " + name,
            () ->
                ReferencePoint.assertSmooth(
                    x ->
                        mixed(
                            Members.call(
                                Members.make(type, x[0], x[1]),
                                name,
                                Members.make(type, x[2], x[3]))),
                    a,
                    b,
                    c,
                    d));
      }
      assertAll(
          type.getName(),
          () ->
              ReferencePoint.assertSmooth(
                  x -> mixed(Members.call(Members.make(type, x[0], x[1]), "pow", x[2])),
                  a,
                  b,
                  c + 3));
    }
  }

  /** The root of -4 is 2i, and its derivative -i / 4. */
  @Test
  void aCutWarnsOnlyIfTheArgumentCanCrossIt() {
    for (Class<?> type : TYPES) {
      ToDoubleFunction<double[]> root = function(type, "sqrt");
      Expectation.of(x -> root.applyAsDouble(new double[] {x[0], 0}), -4).hasGradient(-0.5);
      Expectation.of(x -> root.applyAsDouble(new double[] {x[0], -0.0}), -4).hasGradient(0.5);
      assertThat(Derivatives.record(root, -4, 0).warnings())
          .singleElement()
          .asString()
          .contains("branch cut");
    }
    ReferencePoint.assertSmooth(x -> mixed(Complex.ofCartesian(x[0], x[1]).pow(2)), -3, 0);
  }

  @Test
  void sharedConstantsStayAsTheyAre() {
    Derivatives.record(
        x -> {
          assertThat(Complex.ofCartesian(x[0], x[0]).pow(2)).isSameAs(Complex.ZERO);
          assertThat(new org.hipparchus.complex.Complex(x[0], x[0]).sqrt())
              .isSameAs(org.hipparchus.complex.Complex.ZERO);
          assertThat(new org.hipparchus.complex.Complex(2, 1).pow(x[0]))
              .isSameAs(org.hipparchus.complex.Complex.ONE);
          return x[0];
        },
        0);
  }

  @Test
  void aSubclassKeepsItsOwnResults() {
    @SuppressWarnings("serial")
    class Doubling extends org.apache.commons.math3.complex.Complex {
      Doubling(double re) {
        super(re, 0);
      }

      @Override
      protected org.apache.commons.math3.complex.Complex createComplex(double re, double im) {
        return super.createComplex(2 * re, im);
      }
    }
    Expectation.of(x -> new Doubling(x[0]).sqrt().getReal(), 4).hasGradient(0.5);
  }

  private static ToDoubleFunction<double[]> function(Class<?> type, String name) {
    return x -> mixed(Members.call(Members.make(type, x[0], x[1]), name));
  }

  private static double mixed(Object result) {
    if (result instanceof Double size) {
      return size;
    }
    String imaginary = result instanceof breeze.math.Complex ? "imag" : "getImaginary";
    return Members.<Double>get(result, "real") + 2 * Members.<Double>call(result, imaginary);
  }
}
