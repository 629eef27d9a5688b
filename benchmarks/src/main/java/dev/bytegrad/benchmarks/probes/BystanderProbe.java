package dev.bytegrad.benchmarks.probes;

import dev.bytegrad.Derivatives;
import dev.bytegrad.benchmarks.workloads.PassiveLoad;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleSupplier;

/**
 * Times passive work before, during and after another thread's recording. Arguments: the output, a
 * {@link PassiveLoad}, and the milliseconds for each phase.
 */
public final class BystanderProbe {
  private static final Semaphore OPEN = new Semaphore(0);
  private static final Semaphore FINISH = new Semaphore(0);

  private BystanderProbe() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    DoubleSupplier work = PassiveLoad.valueOf(args[1]).prepare();
    long nanos = Long.parseLong(args[2]) * 1_000_000;
    Readings readings = new Readings();
    readings.put("before", fastest(work, nanos));
    Thread recording = new Thread(() -> Derivatives.derivative(BystanderProbe::held, 3));
    recording.start();
    OPEN.acquire();
    readings.put("during", fastest(work, nanos));
    FINISH.release();
    recording.join();
    readings.put("after", fastest(work, nanos));
    readings.deliver(args[0]);
  }

  /** Keeps a recording open, and leaves the processor to the work. */
  private static double held(double x) {
    OPEN.release();
    FINISH.acquireUninterruptibly();
    return x * x;
  }

  /**
   * Only the second half counts. In the first, the JIT may still be using code of the last phase.
   */
  private static double fastest(DoubleSupplier work, long nanos) {
    long half = System.nanoTime() + nanos / 2;
    long fastest = Long.MAX_VALUE;
    for (long start = System.nanoTime(); start < half + nanos / 2; start = System.nanoTime()) {
      if (Double.isNaN(work.getAsDouble())) {
        throw new IllegalStateException("The passive work gave NaN.");
      }
      fastest = start < half ? Long.MAX_VALUE : Math.min(fastest, System.nanoTime() - start);
    }
    return (double) fastest;
  }
}
