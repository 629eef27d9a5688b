package dev.bytegrad.benchmarks.probes;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Verdict;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.Workload;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;

/**
 * Reports the times of a gradient and of {@code verify}, which take turns, with the verdict and the
 * number of calls. Arguments: the output, a subject, and the seconds to time.
 */
public final class VerifyProbe {
  private static final int LEAST_ROUNDS = 3;

  /** The gradients of a round. Only the last is timed, so that it finds the caches warm. */
  private static final int GRADIENTS = 3;

  private VerifyProbe() {}

  public static void main(String[] args) throws IOException {
    Workload workload = Subject.decode(args[1]).load();
    double seconds = Double.parseDouble(args[2]);
    Readings readings = new Readings();
    time(workload, 2 * seconds, new Readings());
    time(workload, seconds, readings);
    AtomicInteger calls = new AtomicInteger();
    var verified =
        Derivatives.verify(
            x -> {
              calls.incrementAndGet();
              return workload.f().applyAsDouble(x);
            },
            workload.x());
    readings.put("inputs", workload.x().length);
    readings.put("calls", calls.get());
    readings.put("confirmed", verified.verdict() == Verdict.CONFIRMED ? 1 : 0);
    readings.deliver(args[0]);
  }

  private static void time(Workload workload, double seconds, Readings readings) {
    DoubleStream.Builder gradients = DoubleStream.builder();
    DoubleStream.Builder verifications = DoubleStream.builder();
    double[] gradient = new double[workload.x().length];
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
      long start = 0;
      for (int k = 0; k < GRADIENTS; k++) {
        start = System.nanoTime();
        Derivatives.valueAndGradient(workload.f(), workload.x(), gradient);
      }
      long middle = System.nanoTime();
      Derivatives.verify(workload.f(), workload.x());
      verifications.add((double) (System.nanoTime() - middle));
      gradients.add((double) (middle - start));
    }
    readings.put("gradient", gradients.build().toArray());
    readings.put("verify", verifications.build().toArray());
  }
}
