package dev.bytegrad.core.ops;

import static dev.bytegrad.core.ops.Arithmetic.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

class OpTest {
  @ParameterizedTest
  @EnumSource(
      mode = Mode.EXCLUDE,
      names = {"INPUT", "TO_FLOAT", "TRUNCATE", "GIVEN", "RAMP"})
  void partialsMatchFiniteDifferences(Op op) {
    int checked = 0;
    for (double a : new double[] {-2.3, -0.4, 0.3, 0.85, 1.7}) {
      for (double b : op.arity() == 1 ? new double[] {0} : new double[] {-1.3, 0.7, 3.2}) {
        if (Double.isFinite(op.value(a, b))) {
          checkPartials(op, a, b);
          checked++;
        }
      }
    }
    assertThat(checked).isPositive();
  }

  @Test
  void fineStaircasesHaveSlopesByConvention() {
    assertThat(Op.TO_FLOAT.left(0.3, 0, 0.3f)).isEqualTo(1);
    assertThat(Op.TRUNCATE.value(1.875, 50)).isEqualTo(1.75);
    assertThat(Op.TRUNCATE.left(1.875, 50, 1.75)).isZero();
  }

  private static void checkPartials(Op op, double a, double b) {
    double y = op.value(a, b);
    assertSlope(op.left(a, b, y), t -> op.value(t, b), a);
    assertSlope(op.leftLeft(PLAIN, a, b, y), t -> op.left(t, b, op.value(t, b)), a);
    if (op.shape() == Shape.SPECIAL) {
      return; // The order is passive.
    }
    assertSlope(op.right(a, b, y), t -> op.value(a, t), b);
    assertSlope(op.leftRight(PLAIN, a, b, y), t -> op.left(a, t, op.value(a, t)), b);
    assertSlope(op.leftRight(PLAIN, a, b, y), t -> op.right(t, b, op.value(t, b)), a);
    assertSlope(op.rightRight(PLAIN, a, b, y), t -> op.right(a, t, op.value(a, t)), b);
  }

  private static void assertSlope(double actual, DoubleUnaryOperator f, double x) {
    double expected = (f.applyAsDouble(x + 1e-6) - f.applyAsDouble(x - 1e-6)) / 2e-6;
    assertThat(actual).isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
  }

  @ParameterizedTest
  @CsvSource({
    "HYPOT, 1, 1e-10, 1, 1e-20",
    "HYPOT, 3e200, 4e200, 0.6, 1.28e-201",
    "ATAN2, 3e-100, 4e-100, 1.6e99, -3.84e198",
    "ATAN, 1e90, 0, 1e-180, -2e-270",
    "ASIN, 1e-20, 0, 1, 1e-20",
    "ASINH, 1e120, 0, 1e-120, -1e-240",
    "ACOSH, 1e120, 0, 1e-120, -1e-240",
    "TANH, 800, 0, 0, 0",
    "POW, 1e-200, 2, 2e-200, 2",
    "POW, 0, 2, 0, 2",
    "POW, 0, 1, 1, 0",
    "POW, 0, 0, 0, 0",
    "SQRT, 1e200, 0, 5e-101, -2.5e-301",
    "CBRT, -1e150, 0, 3.333333333333333e-101, 2.222222222222222e-251",
  })
  void partialsNeitherOverflowNorCancel(Op op, double a, double b, double first, double second) {
    double y = op.value(a, b);
    assertThat(op.left(a, b, y)).isCloseTo(first, within(1e-13 * Math.abs(first)));
    assertThat(op.leftLeft(PLAIN, a, b, y)).isCloseTo(second, within(1e-13 * Math.abs(second)));
  }

  /** The values were computed with 60 digits. */
  @ParameterizedTest
  @CsvSource({
    "ERF, 1e-200, 0, 1.1283791670955125e-200",
    "ERF, 0.49, 0, 0.511668261188523",
    "ERF, -0.5, 0, -0.5204998778130465",
    "ERF, 3, 0, 0.9999779095030014",
    "ERFC, -2, 0, 1.9953222650189528",
    "ERFC, 0, 0, 1.0",
    "ERFC, 1, 0, 0.15729920705028513",
    "ERFC, 26, 0, 5.663192408856143e-296",
    "INVERSE_ERF, 1e-20, 0, 8.86226925452758e-21",
    "INVERSE_ERF, 1e-07, 0, 8.862269254527602e-08",
    "INVERSE_ERF, -0.49, 0, -0.46586860023505733",
    "INVERSE_ERF, 0.999999, 0, 3.458910737275499",
    "INVERSE_ERFC, 1e-300, 0, 26.209469960516124",
    "INVERSE_ERFC, 1e-09, 0, 4.320005384913445",
    "INVERSE_ERFC, 0.5, 0, 0.4769362762044699",
    "INVERSE_ERFC, 1.9, 0, -1.1630871536766738",
    "ERFCX, -3, 0, 16205.988853999586",
    "ERFCX, 1000000.0, 0, 5.641895835474742e-07",
    "ERFCX, 1.5, 2, 0.1523020797109548",
    "ERFCX, 1.6, 1, -0.14932959182850117",
    "ERFCX, 1000, 3, -3.3851205756878907e-12",
    "ERFCX, 2, 8, 2.246965670910479",
    "GAMMA, 5, 0, 24.0",
    "GAMMA, -0.5, 0, -3.544907701811032",
    "GAMMA, -1.5, 0, 2.363271801207355",
    "GAMMA, 1e-10, 0, 9999999999.422785",
    "GAMMA, -1e-20, 0, -1e+20",
    "GAMMA, 100, 0, 9.332621544394415e+155",
    "LOG_GAMMA, 0.5, 0, 0.5723649429247001",
    "LOG_GAMMA, -7.25, 0, -7.54188344347575",
    "LOG_GAMMA, 1, 1, -0.5772156649015329",
    "LOG_GAMMA, -7.25, 1, 5.189977214956288",
    "LOG_GAMMA, 10000000000.0, 1, 23.025850929890456",
    "LOG_GAMMA, 1, 2, 1.6449340668482264",
    "LOG_GAMMA, -2.25, 3, 123.89694977406016",
    "LOG_GAMMA, 3, 12, 77.67523108670233",
    "LOG_GAMMA, 40, 12, 9.900715043225087e-12",
    "STIRLING_REST, 1, 0, 0.08106146679532726",
    "STIRLING_REST, 100000000.0, 0, 8.333333333333334e-10",
    "STIRLING_REST, 2, 1, -0.02036284546147817",
    "STIRLING_REST, 13, 2, 7.577162259021849e-05",
    "REDUCED_BESSEL, 0, 0, 1.0",
    "REDUCED_BESSEL, 0.001, 0, 0.9999997500000156",
    "REDUCED_BESSEL, 1, 0.5, 0.8414709848078965",
    "REDUCED_BESSEL, -4.5, 3, 0.22371238082763092",
    "REDUCED_BESSEL, 29, 0, -0.14784876468298405",
    "REDUCED_BESSEL, 31, 1, -0.008582213978471883",
    "REDUCED_BESSEL, 9000, 2.5, -1.2658105076584366e-11",
    "REDUCED_BESSEL, 100, 100, 1.1400662466732426e-13",
    "REDUCED_BESSEL, 1000, 50, -1.1423707417693043e-73",
    "REDUCED_BESSEL, 900, 1000, 1.2541381888928888e-101"
  })
  void specialFunctionsHaveTheirValues(Op op, double a, double b, double expected) {
    assertThat(op.value(a, b)).isCloseTo(expected, withinPercentage(2e-11));
  }

  @ParameterizedTest
  @EnumSource
  void noMethodIsTakenForASpecialFunctionByItsName(Op op) {
    assertThat(op.shape() == Shape.SPECIAL && Op.named(op.symbol()) != null).isFalse();
  }

  @Test
  void inverseHyperbolicValuesUndoTheirFunctions() {
    for (double x : new double[] {1e-200, 1e-9, 0.5, 3, 30, 700}) {
      assertThat(Op.ASINH.value(Math.sinh(-x), 0)).isCloseTo(-x, withinPercentage(1e-12));
      assertThat(Op.ACOSH.value(Math.cosh(1 + x), 0)).isCloseTo(1 + x, withinPercentage(1e-12));
    }
    assertThat(Op.ATANH.value(Math.tanh(1e-9), 0)).isCloseTo(1e-9, withinPercentage(1e-12));
    assertThat(Op.ATANH.value(0.5, 0)).isCloseTo(Math.log(3) / 2, withinPercentage(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "SQRT, 0, 0, true",
    "POW, 0, 0.5, true",
    "POW, 0, 2, false",
    "HYPOT, 0, 0, true",
    "HYPOT, 0, 1, false",
    "ATAN2, 0, 0, true",
    "DIV, 1, 0, true",
    "LOG, 0, 0, true",
    "ACOS, 1, 0, true",
    "ABS, 0, 0, false",
    "MAX, 1, 1, false",
    "EXP, 800, 0, false",
    "SQRT, NaN, 0, false",
  })
  void singularPoints(Op op, double a, double b, boolean singular) {
    assertThat(op.singularAt(a, b, op.value(a, b), true, false)).isEqualTo(singular);
  }

  /** The larger of the bounds in the Javadoc of JDK 17 and of JDK 25. */
  @ParameterizedTest
  @CsvSource({
    "0.5, sqrt scalb",
    "1, sin cos asin acos atan exp expm1 log log10 log1p cbrt pow",
    "1.25, tan",
    "1.5, hypot",
    "2, atan2",
    "2.5, sinh cosh tanh"
  })
  void errorBoundsAreThoseThatMathDocuments(double ulps, String names) {
    for (String name : names.split(" ")) {
      assertThat(Op.named(name).ulps()).as(name).isEqualTo(ulps);
    }
  }

  @Test
  void everyDoubleFunctionOfMathHasARow() throws ReflectiveOperationException {
    Set<String> others = Set.of("random", "fma", "clamp");
    for (Method method : StrictMath.class.getMethods()) {
      if (method.getReturnType() != double.class || others.contains(method.getName())) {
        continue;
      }
      Op op = Op.named(method.getName());
      assertThat(op).as(method.getName()).isNotNull();
      assertThat(op.arity()).isEqualTo(method.getParameterCount());
      Object second = op == Op.SCALB ? (Object) 3 : (Object) 3.0;
      Object y = op.arity() == 1 ? method.invoke(null, 0.7) : method.invoke(null, 0.7, second);
      assertThat(op.value(0.7, 3)).isCloseTo((double) y, within(1e-15));
    }
    assertThat(Op.named("round")).isNull();
  }
}
