package dev.bytegrad.watch.apps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Calls with very many inputs, on an interrupted thread, in step with another such program. */
public final class WideSum {
  public static final int CALLS = 20;
  public static final int WIDTH = 12_000;

  private WideSum() {}

  static double squares(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value * value;
    }
    return sum;
  }

  /** Takes its own number, and the other program's. */
  public static void main(String[] args) throws IOException, InterruptedException {
    double[] x = new double[WIDTH];
    Arrays.fill(x, Integer.parseInt(args[0]) / 7.0);
    Files.createFile(Path.of(args[0]));
    while (!Files.exists(Path.of(args[1]))) {
      Thread.sleep(1);
    }
    Thread.currentThread().interrupt();
    double total = 0;
    for (int i = 0; i < CALLS; i++) {
      total += squares(x);
    }
    System.out.println(total + ", interrupted: " + Thread.interrupted());
  }
}
