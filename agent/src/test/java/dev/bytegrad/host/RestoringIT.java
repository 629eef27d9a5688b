package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.testing.Jvm;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real values come back in a full heap, and an old handle is never taken for a new one. */
class RestoringIT {
  static final class Fresh {
    static double shared;
    long other = 7;
    double value;
  }

  static final class Filling {
    static Object[] ballast;
    static Fresh[] objects = new Fresh[3000];
    static double[] numbers = new double[100];

    /**
     * With {@code early}, the heap is full before the stores, so the write log cannot grow either.
     */
    static double f(double x, boolean early) {
      double five = 5 * x;
      if (early) {
        fill();
      }
      for (Fresh fresh : objects) {
        try {
          fresh.value = five;
          numbers[7] = five;
          Fresh.shared = five;
        } catch (OutOfMemoryError | DifferentiationException e) {
          continue;
        }
      }
      throw fill();
    }

    static OutOfMemoryError fill() {
      OutOfMemoryError last = null;
      for (int length = 1 << 16; length > 0; length /= 4) {
        try {
          while (true) {
            Object[] more = new Object[length];
            more[0] = ballast;
            ballast = more;
          }
        } catch (OutOfMemoryError e) {
          last = e;
        }
      }
      return last;
    }

    public static void main(String[] args) {
      Arrays.setAll(objects, i -> new Fresh());
      boolean early = Boolean.parseBoolean(args[1]);
      try {
        if (args[0].equals("graph")) {
          Derivatives.hessian(x -> f(x[0], early), 3);
        } else {
          Derivatives.derivative(x -> f(x, early), 3);
        }
      } catch (OutOfMemoryError e) {
        ballast = null;
      }
      System.out.println(
          Stream.of(objects).map(fresh -> fresh.value + " " + fresh.other).distinct().toList());
      System.out.println(numbers[7] + " " + Fresh.shared + " " + Gate.live());
      System.out.println(Derivatives.derivative(x -> x * x, 3));
    }
  }

  /** The option {@code exclude} leaves it out, so what it copies is never restored. */
  static final class Thief {
    static double loot;

    static void steal() {
      loot = Recycling.exposed;
    }
  }

  static final class Recycling {
    static double exposed;

    public static void main(String[] args) {
      Derivatives.derivative(
          x -> {
            exposed = x;
            Thief.steal();
            return x;
          },
          3);
      int answers = 0;
      for (int i = 0; i < 2 * Handles.GENERATIONS + 5; i++) {
        try {
          Derivatives.derivative(x -> x * loot(), 5);
          answers++;
        } catch (DifferentiationException e) {
          exposed = e.getMessage().contains("has ended") ? exposed : -1;
        }
      }
      System.out.println(answers + " " + exposed);
    }

    private static double loot() {
      return Thief.loot;
    }
  }

  @ParameterizedTest
  @CsvSource({"tape, false", "graph, false", "tape, true", "graph, true"})
  void whenTheFunctionFillsTheHeap(String kind, String early) {
    Jvm jvm = Jvm.withAgent().options("-Xmx32m", "-XX:+UseSerialGC");

    assertThat(lines(jvm, Filling.class, kind, early))
        .containsExactly("[15.0 7]", "15.0 15.0 0", "6.0");
  }

  @Test
  void aHandleThatOutlivesItsRecordingIsAlwaysRefused() {
    assertThat(lines(Jvm.withAgent("exclude=*Thief"), Recycling.class)).containsExactly("0 3.0");
  }
}
