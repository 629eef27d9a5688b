package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.primitives.Doubles;
import dev.bytegrad.Derivatives;
import dev.bytegrad.testing.Jvm;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Recordings leave nothing behind, and take nothing away. */
class HeapIT {
  /** Prints the live heap after a thousand recordings, and after a million. */
  static final class Many {
    private static final double[] SCRATCH = new double[40];

    private static double f(double[] x) {
      SCRATCH[3] = x[0] * x[1];
      Double boxed = SCRATCH[3];
      return x[1] > 1 ? boxed : 0;
    }

    private static long liveBytesAfter(int recordings) {
      for (int i = 1; i <= recordings; i++) {
        double[] x = {i, 2};
        double slope =
            switch (i % 250) {
              case 0 -> Derivatives.hessian(Many::f, x)[0][1] * i;
              case 1 -> Derivatives.gradient(y -> (float) y[0] > 0 ? f(y) : 0, x)[1];
              case 2 -> Derivatives.gradient(y -> y[1] == 2 ? f(y) : 0, x)[1];
              default -> Derivatives.gradient(Many::f, x)[1];
            };
        if (slope != i) {
          throw new AssertionError("recording " + i + " gave " + slope);
        }
      }
      System.gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .mapToLong(pool -> pool.getCollectionUsage().getUsed())
          .sum();
    }

    public static void main(String[] args) {
      liveBytesAfter(0);
      long thousand = liveBytesAfter(1000);
      long million = liveBytesAfter(1_000_000);
      System.out.println(million - thousand);
    }
  }

  @Test
  void aMillionRecordingsLeaveNoMoreThanAThousand() {
    Jvm jvm = Jvm.withAgent().options("-Xmx64m", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0");
    long growth = Long.parseLong(jvm.run(Many.class).succeeded().out().strip());
    // The JIT and the method handles keep a few objects. The smallest for each graph would be 64
    // KB.
    assertThat(growth).isLessThan(48 << 10);
  }

  private static Object kept;

  private static <T> T identity(T value) {
    return value;
  }

  private static void remember(Object any) {
    kept = any;
  }

  private static void arraycopy(Object any) {
    kept = any;
  }

  /** {@code valueAndGradient} lends one array again and again, unless the function keeps it. */
  @TestFactory
  Stream<DynamicTest> aKeptArrayOfInputsIsNeverWrittenAgain() {
    Map<String, Function<double[], DoubleSupplier>> keepers = new LinkedHashMap<>();
    keepers.put("lambda", x -> () -> x[0]);
    keepers.put(
        "anonymous class",
        x ->
            new DoubleSupplier() {
              @Override
              public double getAsDouble() {
                return x[0];
              }
            });
    keepers.put("list", x -> first(List.of(x)::get));
    keepers.put("buffer", x -> DoubleBuffer.wrap(x)::get);
    keepers.put("stream", x -> Arrays.stream(x).limit(1)::sum);
    keepers.put("Commons Math", x -> new ArrayRealVector(x, false)::getMinValue);
    keepers.put("Guava", x -> Doubles.asList(x).iterator()::next);
    keepers.put("generic method", x -> first(List.of(identity(x))::get));
    keepers.put(
        "as an Object",
        x -> {
          remember(x);
          return () -> ((double[]) kept)[0];
        });
    keepers.put(
        "by a method named like the JDK's",
        x -> {
          arraycopy(x);
          return () -> ((double[]) kept)[0];
        });
    return keepers.entrySet().stream()
        .map(keeper -> dynamicTest(keeper.getKey(), () -> assertStays(keeper.getValue())));
  }

  private static DoubleSupplier first(IntFunction<double[]> arrays) {
    return () -> arrays.apply(0)[0];
  }

  private static void assertStays(Function<double[], DoubleSupplier> keeper) {
    DoubleSupplier[] reader = new DoubleSupplier[1];
    Derivatives.valueAndGradient(
        x -> {
          reader[0] = keeper.apply(x);
          return x[0];
        },
        new double[] {1, 2},
        new double[2]);
    Derivatives.valueAndGradient(x -> x[0], new double[] {3, 4}, new double[2]);
    assertThat(reader[0].getAsDouble()).isEqualTo(1);
  }

  @Test
  void nanPayloadsAndNegativeZeroStayAsTheyAre() {
    double payload = Double.longBitsToDouble(0x7FF8_0000_0000_0123L);
    double[] state = {payload, 1, 1};
    Derivatives.gradient(
        x -> {
          state[1] = -x[0];
          state[2] = x[1];
          return x[0];
        },
        0,
        payload);
    assertThat(DoubleStream.of(state).mapToLong(Double::doubleToRawLongBits))
        .containsExactly(0x7FF8_0000_0000_0123L, Long.MIN_VALUE, 0x7FF8_0000_0000_0123L);
  }
}
