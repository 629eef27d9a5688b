package dev.bytegrad.benchmarks.probes;

import dev.bytegrad.Derivatives;
import dev.bytegrad.benchmarks.libraries.LibraryWorkload;
import java.io.IOException;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reports the times of a library's function or of its gradient, and its slope along one direction.
 * Arguments: the output, the workload's number, whether to take gradients, and the seconds to time.
 */
public final class RuleProbe {
  private static final int LEAST_CALLS = 3;
  private static final double STEP = 1e-4;

  private RuleProbe() {}

  public static void main(String[] args) throws IOException {
    LibraryWorkload workload = LibraryWorkload.all().get(Integer.parseInt(args[1]));
    Readings readings = new Readings();
    ToDoubleFunction<double[]> f = functionOf(workload);
    readings.put("available", f == null ? 0 : 1);
    if (f != null) {
      measure(
          f,
          workload.point().get(),
          Boolean.parseBoolean(args[2]),
          Double.parseDouble(args[3]),
          readings);
    }
    readings.deliver(args[0]);
  }

  private static @Nullable ToDoubleFunction<double[]> functionOf(LibraryWorkload workload) {
    try {
      return workload.function().get();
    } catch (RuntimeException noNativeLibrary) {
      return null;
    }
  }

  private static void measure(
      ToDoubleFunction<double[]> f,
      double[] x,
      boolean gradients,
      double seconds,
      Readings readings) {
    double[] gradient = new double[x.length];
    DoubleSupplier call =
        gradients ? () -> Derivatives.valueAndGradient(f, x, gradient) : () -> f.applyAsDouble(x);
    time(call, 2 * seconds);
    readings.put("nanos", time(call, seconds));
    readings.put("value", call.getAsDouble());
    double[] direction = new Random(4).doubles(x.length).toArray();
    readings.put(
        "slope",
        gradients
            ? IntStream.range(0, x.length).mapToDouble(i -> gradient[i] * direction[i]).sum()
            : (along(f, x, direction, STEP) - along(f, x, direction, -STEP)) / (2 * STEP));
  }

  private static double[] time(DoubleSupplier call, double seconds) {
    DoubleStream.Builder nanos = DoubleStream.builder();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int calls = 0; calls < LEAST_CALLS || System.nanoTime() < end; calls++) {
      long start = System.nanoTime();
      if (Double.isNaN(call.getAsDouble())) {
        throw new IllegalStateException("The function's value is NaN.");
      }
      nanos.add((double) (System.nanoTime() - start));
    }
    return nanos.build().toArray();
  }

  private static double along(
      ToDoubleFunction<double[]> f, double[] x, double[] direction, double step) {
    return f.applyAsDouble(
        IntStream.range(0, x.length).mapToDouble(i -> x[i] + step * direction[i]).toArray());
  }
}
