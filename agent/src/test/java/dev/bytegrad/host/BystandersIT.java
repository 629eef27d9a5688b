package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A thread that only looks at what a function writes gets real numbers, and spoils nothing. */
class BystandersIT {
  /** A thread reads the gauge during a recording, and uses it once that has closed. */
  static final class Late {
    static final Semaphore SET = new Semaphore(0);
    static final Semaphore READ = new Semaphore(0);
    static final Semaphore CLOSED = new Semaphore(0);
    static final List<Object> SEEN = new ArrayList<>();
    static volatile double gauge;
    static double average;

    static double f(double[] x) {
      gauge = x[0] * x[0];
      SET.release();
      READ.acquireUninterruptibly();
      return gauge * x[0];
    }

    /** Entered before the recording. */
    static void waitsFirst() {
      SET.acquireUninterruptibly();
      double read = gauge;
      READ.release();
      CLOSED.acquireUninterruptibly();
      average = 0.5 * average + read;
      keep(read);
    }

    /** Entered during it. */
    static void reads(boolean computesAtOnce) {
      double read = computesAtOnce ? 2 * gauge / 2 : gauge;
      READ.release();
      CLOSED.acquireUninterruptibly();
      average = 0.5 * average + read;
      keep(read);
    }

    /** It waits out of the agent's sight, so it meets the handle itself afterwards. */
    static void waitsElsewhere() {
      double read = gauge;
      handOver();
      double[] copy = {read};
      SEEN.add(copy);
      average = 0.5 * average + (read > 8 ? Math.sqrt(read * read) : 0);
      SEEN.set(0, read + " " + Arrays.toString(copy));
    }

    private static void handOver() {
      READ.release();
      CLOSED.acquireUninterruptibly();
    }

    private static void keep(double value) {
      SEEN.add(value + " [" + value * 1 + "]");
    }

    private static Runnable whenSet(Runnable reader) {
      return () -> {
        SET.acquireUninterruptibly();
        reader.run();
      };
    }

    public static void main(String[] args) throws InterruptedException {
      for (Runnable reader :
          List.of(
              Late::waitsFirst,
              whenSet(() -> reads(false)),
              whenSet(() -> reads(true)),
              whenSet(Late::waitsElsewhere))) {
        SEEN.clear();
        average = 2;
        Thread bystander = new Thread(reader);
        bystander.start();
        while (!SET.hasQueuedThreads()) {
          Thread.yield();
        }
        double slope =
            args.length > 0
                ? Derivatives.record(Late::f, 3).gradient()[0]
                : Derivatives.gradient(Late::f, 3)[0];
        for (int i = 0; i < 20; i++) {
          Derivatives.gradient(x -> x[0] * x[0], i);
        }
        Thread.sleep(150); // Longer than the gate stays ajar.
        CLOSED.release();
        bystander.join();
        System.out.println(slope + " " + average + " " + SEEN);
      }
    }
  }

  /** Metrics threads fold a gauge into averages, while the method that sets it is watched. */
  static final class Metered {
    static final int CALLS = 300;
    static volatile double gauge = 1;
    static volatile boolean done;
    static double inLoop = 1;
    static double inMethod = 1;

    static double price(double x) {
      double sum = 0;
      for (int i = 0; i < 4000; i++) {
        sum += x * x;
        gauge = x;
      }
      return sum;
    }

    static void foldInLoop() {
      try {
        while (!done) {
          inLoop = 0.9 * inLoop + 0.1 * gauge;
          Thread.sleep(1);
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    static void fold(double value) {
      inMethod = 0.9 * inMethod + 0.1 * value;
    }

    public static void main(String[] args) throws InterruptedException {
      Thread looping = new Thread(Metered::foldInLoop);
      Thread calling =
          new Thread(
              () -> {
                while (!done) {
                  fold(gauge);
                  LockSupport.parkNanos(100_000);
                }
              });
      looping.start();
      calling.start();
      for (int i = 0; i < CALLS; i++) {
        price(1 + i % 2);
      }
      done = true;
      looping.join();
      calling.join();
      System.out.println(inLoop > 0.99 && inLoop < 2.01 && inMethod > 0.99 && inMethod < 2.01);
    }
  }

  /** Another thread computes with the function's values, when its tape has reached the limit. */
  static final class OverTheLimit {
    public static void main(String[] args) {
      double[] result = new double[1];
      try {
        Derivatives.derivative(
            x -> {
              try {
                return climb(x, Integer.MAX_VALUE);
              } finally {
                CompletableFuture.runAsync(() -> result[0] = climb(x, 1000)).join();
              }
            },
            1);
      } catch (DifferentiationException e) {
        System.out.println(e.getMessage().contains("memory limit") + " " + result[0]);
      }
    }

    private static double climb(double x, int steps) {
      double[] height = {0};
      for (int i = 0; i < steps; i++) {
        height[0] += x;
      }
      return height[0];
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aValueIsRealAfterItsRecordingHasClosed(boolean graph) {
    assertThat(lines(Jvm.withAgent(), Late.class, graph ? new String[] {"graph"} : new String[0]))
        .hasSize(4)
        .containsOnly("27.0 10.0 [9.0 [9.0]]");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void averagesStayNumbersAndNoCallIsRefused(int order, @TempDir Path folder) throws IOException {
    Jvm jvm = Jvm.withAgent("watch=*Metered#price,every=1,order=" + order).directory(folder);

    assertThat(jvm.run(Metered.class).succeeded().out()).isEqualToIgnoringNewLines("true");

    List<String> calls = Files.readAllLines(folder.resolve("bytegrad.jsonl"));
    assertThat(calls).hasSize(Metered.CALLS);
    for (int i = 0; i < calls.size(); i++) {
      assertThat(calls.get(i)).contains("\"gradient\":[" + 8000.0 * (1 + i % 2) + "]");
    }
  }

  @Test
  void theMemoryLimitStopsNoBystander() {
    assertThat(lines(Jvm.withAgent("memory=1m"), OverTheLimit.class))
        .containsExactly("true 1000.0");
  }
}
