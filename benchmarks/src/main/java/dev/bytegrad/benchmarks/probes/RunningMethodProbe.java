package dev.bytegrad.benchmarks.probes;

import dev.bytegrad.Derivatives;
import java.io.IOException;

/**
 * Times two loops that are running while their class is first recorded: an integer loop in {@code
 * main}, and a simulation on another thread. Arguments: the output, whether the function is
 * watched, and the milliseconds for each phase.
 */
public final class RunningMethodProbe {
  /** The method that is differentiated, as the option {@code watch} names it. */
  public static final String FUNCTION = RunningMethodProbe.class.getName() + "#function";

  private static final int STEPS = 50_000;
  private static final long[] SIMULATION = {Long.MAX_VALUE, Long.MAX_VALUE};

  /** 0 before the recording, 1 after it, and 2 at the end. */
  private static volatile int phase;

  private static volatile double position;

  private RunningMethodProbe() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Thread simulation = new Thread(RunningMethodProbe::simulate);
    simulation.start();
    long[] integers = {Long.MAX_VALUE, Long.MAX_VALUE};
    long hash = 1;
    while (phase < 2) {
      long end = System.nanoTime() + Long.parseLong(args[2]) * 1_000_000;
      for (long start = System.nanoTime(); start < end; start = System.nanoTime()) {
        for (int i = 0; i < STEPS; i++) {
          hash = hash * 31 + (i ^ hash >>> 7);
        }
        integers[phase] = Math.min(integers[phase], System.nanoTime() - start);
      }
      advance(Boolean.parseBoolean(args[1]));
    }
    simulation.join();
    Readings readings = new Readings();
    readings.put("integers", (double) integers[0], (double) integers[1]);
    readings.put("simulation", (double) SIMULATION[0], (double) SIMULATION[1]);
    readings.put("results", (double) hash, position);
    readings.deliver(args[0]);
  }

  static double function(double x) {
    return x * x;
  }

  private static void advance(boolean watched) {
    int ending = phase;
    if (ending == 0) {
      position = watched ? function(3) : Derivatives.derivative(RunningMethodProbe::function, 3);
    }
    phase = ending + 1;
  }

  private static void simulate() {
    double x = 1;
    double speed = 0;
    for (int now = phase; now < 2; now = phase) {
      long start = System.nanoTime();
      for (int i = 0; i < STEPS; i++) {
        speed -= 0.001 * x;
        x += 0.001 * speed;
      }
      SIMULATION[now] = Math.min(SIMULATION[now], System.nanoTime() - start);
    }
    position = x;
  }
}
