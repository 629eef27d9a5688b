package dev.bytegrad.watch.apps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads that share arrays and totals. All sums are exact, so their order does not show. */
public final class Crowd {
  public static final int THREADS = 4;
  public static final int ROUNDS = 50;

  private static final double[] WEIGHTS = {1, 2, 3};
  private static final CyclicBarrier ALL_INSIDE = new CyclicBarrier(THREADS);
  private static final Map<Integer, Double> LATEST = new ConcurrentHashMap<>();
  private static final Object LOCK = new Object();
  private static double total;
  private static double[] kept;
  private static volatile boolean done;

  private Crowd() {}

  static double score(double scale, double[] weights) {
    double[] squares = new double[weights.length];
    Arrays.setAll(squares, i -> weights[i] * weights[i]);
    return scale * (squares[0] + squares[1] + squares[2]);
  }

  static double meet(double[] weights, double[] slots, int own) {
    slots[own] = weights[1] * (own + 1);
    try {
      ALL_INSIDE.await();
    } catch (InterruptedException | BrokenBarrierException e) {
      throw new IllegalStateException(e);
    }
    return weights[0] * slots[own];
  }

  static double book(double amount) {
    synchronized (LOCK) {
      total += amount;
    }
    LATEST.merge(0, amount, Double::sum);
    Thread.yield();
    return 2 * amount;
  }

  static double keep(double[] v) {
    kept = v;
    return 3 * v[0];
  }

  static double bumpKept(double[] v) {
    kept[0] += 1;
    return v[0];
  }

  static double bumpThenRead(double[] v, Source source) {
    v[0] += 1;
    return source.toArray()[0];
  }

  /** Its method is named like those of the JDK that return a copy. */
  interface Source {
    double[] toArray();
  }

  static double isKept(double[] v) {
    return v == kept ? v[0] : 0;
  }

  static double locked(double[] v) {
    synchronized (v) {
      return v[0] += 1;
    }
  }

  static double spread(double x) {
    return IntStream.rangeClosed(1, 8).parallel().mapToDouble(i -> term(x, i)).sum();
  }

  static double term(double x, int i) {
    return i * x * x;
  }

  public static void main(String[] args) throws InterruptedException {
    int[] wrong = {0};
    Thread reader =
        new Thread(
            () -> {
              while (!done) {
                wrong[0] += WEIGHTS[0] + WEIGHTS[1] + WEIGHTS[2] == 6 ? 0 : 1;
                Thread.yield();
              }
            });
    reader.start();
    double[] sums = new double[THREADS];
    together(
        t -> {
          for (int i = 0; i < ROUNDS; i++) {
            sums[t] += score(t + 1, WEIGHTS) + book(i);
          }
        });
    double[] slots = new double[THREADS];
    together(t -> sums[t] += meet(WEIGHTS, slots, t));
    double[] v = {5};
    System.out.println(keep(v) + " " + (kept == v) + " " + bumpKept(v) + " " + locked(v));
    System.out.println(isKept(v) + " " + bumpThenRead(v, () -> kept));
    done = true;
    reader.join();
    Thread.currentThread().interrupt();
    System.out.println(score(9, WEIGHTS) + " " + Thread.interrupted() + " " + spread(2));
    System.out.println(Arrays.toString(sums) + Arrays.toString(slots) + v[0]);
    System.out.println(total + " " + LATEST + " " + wrong[0]);
  }

  private static void together(IntConsumer work) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    IntStream.range(0, THREADS).forEach(t -> threads.add(new Thread(() -> work.accept(t))));
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
