package dev.bytegrad.recording;

import static dev.bytegrad.recording.Checks.assertNear;
import static dev.bytegrad.recording.Checks.nextLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import dev.bytegrad.Recording;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jafama.FastMath;
import net.jafama.StrictFastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A replay gives the bits of a plain call, or is refused. */
class ExactReplayIT {
  private static final double[] SPECIAL = {
    0, -0.0, 1, -1, 0.49999999999999994, 1e-310, 1e300, 0x1p52 + 1, Double.POSITIVE_INFINITY
  };

  @ParameterizedTest
  @ValueSource(
      classes = {
        Math.class,
        StrictMath.class,
        org.apache.commons.math3.util.FastMath.class,
        org.hipparchus.util.FastMath.class,
        FastMath.class,
        StrictFastMath.class
      })
  void everyFunctionOfALibrary(Class<?> library) {
    int replayed = 0;
    for (Method method : library.getMethods()) {
      List<Class<?>> types = List.of(method.getParameterTypes());
      if (Modifier.isStatic(method.getModifiers())
          && List.of(double.class, long.class, int.class).contains(method.getReturnType())
          && types.indexOf(double.class) == 0
          && List.of(double.class, int.class, long.class).containsAll(types)) {
        replayed += replaysThatSucceed(method) > 0 ? 1 : 0;
      }
    }
    assertThat(replayed).isGreaterThan(35);
  }

  private static int replaysThatSucceed(Method method) {
    ToDoubleFunction<double[]> f = x -> call(method, x);
    Recording recording;
    try {
      recording = Derivatives.record(f, 0.3, 0.2, 0.7);
    } catch (DifferentiationException e) {
      assertThat(e).as(method.toString()).hasMessageContaining("became bits");
      return 0;
    }
    Random random = new Random(1);
    int succeeded = 0;
    for (int i = 0; i < 100; i++) {
      double[] x = random.doubles(3, -2, 4).toArray();
      x[0] = i < SPECIAL.length ? SPECIAL[i] : x[0];
      try {
        double replayed = recording.at(x).value();
        assertThat((Object) replayed)
            .as("%s at %s", method, Arrays.toString(x))
            .isEqualTo(f.applyAsDouble(x));
        succeeded++;
      } catch (BranchChangedException e) {
        assertThat(e).hasMessageContaining("at this point");
      }
    }
    return succeeded;
  }

  private static double call(Method method, double[] x) {
    Object[] arguments = new Object[method.getParameterCount()];
    Arrays.setAll(
        arguments, i -> method.getParameterTypes()[i] == double.class ? (Object) x[i] : (Object) 7);
    try {
      return ((Number) method.invoke(null, arguments)).doubleValue();
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new AssertionError(method.toString(), e);
    }
  }

  @Test
  void fmaRoundsOnceWhicheverArgumentsAreActive() {
    // The double 0.1 is a tenth and 2^-54 / 10.
    double excess = 0x1p-54;
    assertThat(replay(x -> Math.fma(x[0], x[1], -1), 0.1, 10).value()).isEqualTo(excess);
    assertThat(replay(x -> Math.fma(0.1, x[0], x[1]), 10, -1).value()).isEqualTo(excess);
    assertThat(replay(x -> Math.fma(0.1, 10, x[0]), -1).value()).isEqualTo(excess);
    Recording all = replay(x -> StrictMath.fma(x[0], x[1], x[2]), 0.1, 10, -1);
    assertThat(all.value()).isEqualTo(excess);
    assertThat(all.gradient()).containsExactly(10, 0.1, 1);

    Recording sameProduct = Derivatives.record(x -> Math.fma(x[0], x[1], -1), 1, 1);
    assertThat(sameProduct.at(0.1, 10).value()).isEqualTo(excess);
  }

  @Test
  void directCallsReferencesAndPairs() {
    DoubleUnaryOperator reference = StrictMath::exp;
    DoubleUnaryOperator quick = FastMath::sqrtQuick;
    assertSameBits(x -> reference.applyAsDouble(x[0]) + quick.applyAsDouble(x[1]));
    assertSameBits(x -> StrictMath.sin(x[0]) * StrictMath.pow(x[0], x[1]));
    assertSameBits(x -> FastMath.sqrtQuick(x[0]) * FastMath.expQuick(x[1]));
    assertSameBits(x -> org.apache.commons.math3.util.FastMath.pow(x[0], 11) + x[1]);
    assertSameBits(x -> org.hipparchus.util.FastMath.sinCos(x[0]).cos() * x[1]);
    assertSameBits(x -> org.hipparchus.util.FastMath.sinhCosh(x[0]).sinh() * x[1]);
  }

  @Test
  void callsOnOtherThreads() {
    assertSameBits(
        x -> {
          double[] terms = new double[64];
          IntStream.range(0, terms.length)
              .parallel()
              .forEach(i -> terms[i] = Math.fma(FastMath.logQuick(x[0] + i), x[1], i));
          return terms[0] + terms[31] + terms[63];
        });
  }

  @Test
  void callsInsideAnotherRecording() {
    ToDoubleFunction<double[]> inner = x -> Math.fma(FastMath.sqrtQuick(x[0]), 0.1, x[1]);
    Recording earlier = Derivatives.record(inner, 5, 6);
    assertSameBits(x -> Derivatives.record(inner, x).value(), inner);
    assertSameBits(x -> earlier.at(x).value(), inner);
    assertSameBits(
        x -> Derivatives.record(c -> Math.fma(x[0], x[1], c[0]), 2).at(-1).value(),
        x -> Math.fma(x[0], x[1], -1));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aCallThatWouldThrowIsRefused() throws NoSuchMethodException {
    Method clamp = Math.class.getMethod("clamp", double.class, double.class, double.class);
    Recording recording = Derivatives.record(x -> call(clamp, x), 2, 1, 3);
    assertThat(recording.at(5, 1, 3).value()).isEqualTo(3);
    assertThatThrownBy(() -> recording.at(2, 3, 1))
        .isInstanceOf(BranchChangedException.class)
        .hasMessageContainingAll("Math.clamp at ExactReplayIT.java:", "IllegalArgumentException");
  }

  @Test
  void bitsTellTheZerosApart() {
    Recording recording = Derivatives.record(x -> Double.compare(x[0], 0) == 0 ? 1 : 2, 0);
    assertThatThrownBy(() -> recording.at(-0.0)).isInstanceOf(BranchChangedException.class);
  }

  @Test
  void aClampedFunctionIsFlatBeyondItsRange() {
    assertThat(Derivatives.derivative(x -> x + FastMath.asinInRange(x), 1.7)).isEqualTo(1);
    Recording beyond = Derivatives.record(x -> x[0] * FastMath.acosInRange(x[0]), -1.7);
    assertThat(beyond.at(-2).gradient()).containsExactly(Math.PI);
    assertNear(Derivatives.derivative(FastMath::asinInRange, 0.6), 1.25);
  }

  @Test
  void thereIsNoSlopeOutsideADomain() {
    List<DoubleUnaryOperator> functions =
        List.of(x -> Math.log(x), x -> Math.log10(x), x -> Math.log1p(x), x -> FastMath.atanh(x));
    for (DoubleUnaryOperator f : functions) {
      assertThat(Derivatives.derivative(f, -2)).isNaN();
      Recording moved = Derivatives.record(x -> f.applyAsDouble(x[0]), 0.5).at(-2);
      assertThat(moved.gradient()[0]).isNaN();
      assertThat(moved.hessian()[0][0]).isNaN();
    }
    assertThat(Derivatives.derivative(ExactReplayIT::logIfPositive, -2)).isEqualTo(-4);
  }

  private static double logIfPositive(double x) {
    double log = Math.log(x);
    return x > 0 ? log : x * x;
  }

  @Test
  void roughApproximationsHaveNoBounds() {
    String line = nextLine();
    Recording recording = Derivatives.record(x -> FastMath.sqrtQuick(x[0]), 2);
    assertThatThrownBy(() -> recording.over(new Interval(2, 2)))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("FastMath.sqrtQuick at " + line);
  }

  private static Recording replay(ToDoubleFunction<double[]> f, double... x) {
    double[] start = new double[x.length];
    Arrays.fill(start, 3);
    return Derivatives.record(f, start).at(x);
  }

  private static void assertSameBits(ToDoubleFunction<double[]> f) {
    assertSameBits(f, f);
  }

  private static void assertSameBits(
      ToDoubleFunction<double[]> recorded, ToDoubleFunction<double[]> plain) {
    Recording recording = Derivatives.record(recorded, 3, 3);
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      double[] x = random.doubles(2, 0.1, 9).toArray();
      assertThat(recording.at(x).value()).isEqualTo(plain.applyAsDouble(x));
    }
  }
}
