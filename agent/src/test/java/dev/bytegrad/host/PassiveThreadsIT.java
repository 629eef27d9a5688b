package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.testing.Jvm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Copies are searched for handles only if their source can hold one. None may be missed. */
class PassiveThreadsIT {
  static final class Copying {
    static final int LENGTH = 100;
    static final List<double[]> COPIES = new ArrayList<>();

    static double[] copies(double[] source) {
      double[] target = new double[LENGTH];
      System.arraycopy(source, 0, target, 0, LENGTH);
      double[] last = Arrays.copyOf(target.clone(), LENGTH);
      COPIES.addAll(List.of(target, last));
      return last;
    }

    static double f(double[] x) {
      double[] passive = new double[LENGTH];
      Arrays.fill(passive, 3);
      double[] scaled = new double[LENGTH];
      Arrays.setAll(scaled, i -> 1 * x[i]);
      double[] onAnotherThread = CompletableFuture.supplyAsync(() -> copies(scaled)).join();
      synchronized (x) {
        copies(x);
      }
      return copies(x)[0]
          * onAnotherThread[0]
          * CompletableFuture.supplyAsync(() -> copies(passive)).join()[0];
    }

    public static void main(String[] args) {
      double[] x = new double[LENGTH];
      Arrays.fill(x, 3);
      System.out.println(
          Derivatives.gradient(Copying::f, x)[0] + " " + Derivatives.hessian(Copying::f, x)[0][0]);
      System.out.println(
          COPIES.stream().flatMapToDouble(Arrays::stream).distinct().boxed().toList());
    }
  }

  @Test
  void copiesOfLongArraysAreRestored() {
    assertThat(lines(Jvm.withAgent(), Copying.class)).containsExactly("18.0 6.0", "[3.0]");
  }
}
