package dev.bytegrad.large;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import dev.bytegrad.Mode;
import dev.bytegrad.Recording;
import dev.bytegrad.testing.Jvm;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps of graphs that fill most of the memory limit. */
class SweepMemoryIT {
  /** Ends the JVM even at an error that is caught, so a refusal must come from an estimate. */
  private static final String NEVER_FULL = "-XX:+ExitOnOutOfMemoryError";

  /** G1 does not move large arrays, so under it a heap with room may lack a block by chance. */
  private static final String COMPACTING = "-XX:+UseSerialGC";

  private static final String REFUSED = "refused: ";

  /** Ten values that each move towards the sine of the product of two others. */
  record Relaxation(int steps, double rate) {
    static final int SIZE = 10;

    /** So slow that the end still depends on the start. */
    static Relaxation gentle(int steps) {
      return new Relaxation(steps, 1e-5);
    }

    static double[] start() {
      double[] x = new double[SIZE];
      Arrays.setAll(x, i -> 0.5 + 0.1 * i);
      return x;
    }

    double[] state(double[] x) {
      double[] u = x.clone();
      for (int step = 0; step < steps; step++) {
        int i = step % SIZE;
        u[i] = (1 - rate) * u[i] + rate * Math.sin(u[(i + 3) % SIZE] * u[(i + 7) % SIZE]);
      }
      return u;
    }

    double first(double[] x) {
      return state(x)[0];
    }

    Recording record() {
      return Derivatives.record(this::first, start());
    }

    /** The value of {@link #first}, its derivatives by inputs p and q, and the mixed one. */
    double[] byHand(int p, int q) {
      double[][] u = new double[SIZE][];
      Arrays.setAll(u, i -> new double[] {start()[i], i == p ? 1 : 0, i == q ? 1 : 0, 0});
      for (int step = 0; step < steps; step++) {
        int i = step % SIZE;
        double[] push = sineOfProduct(u[(i + 3) % SIZE], u[(i + 7) % SIZE]);
        Arrays.setAll(u[i], k -> (1 - rate) * u[i][k] + rate * push[k]);
      }
      return u[0];
    }

    private static double[] sineOfProduct(double[] a, double[] b) {
      double sin = Math.sin(a[0] * b[0]);
      double cos = Math.cos(a[0] * b[0]);
      double byP = a[1] * b[0] + a[0] * b[1];
      double byQ = a[2] * b[0] + a[0] * b[2];
      double mixed = a[3] * b[0] + a[1] * b[2] + a[2] * b[1] + a[0] * b[3];
      return new double[] {sin, cos * byP, cos * byQ, cos * mixed - sin * byP * byQ};
    }
  }

  private static void print(String name, Supplier<Object> question) {
    try {
      System.out.println(name + "=" + question.get());
    } catch (DifferentiationException e) {
      System.out.println(name + "=" + REFUSED + e.getMessage());
    }
  }

  private static Map<String, String> answers(Jvm jvm, Class<?> main, String... args) {
    return jvm.run(main, args)
        .succeeded()
        .out()
        .lines()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
  }

  private static void assertNumber(Map<String, String> answers, double expected, String... names) {
    for (String name : names) {
      assertThat(answers.get(name)).as(name).doesNotStartWith(REFUSED);
      assertThat(Double.parseDouble(answers.get(name)))
          .as(name)
          .isCloseTo(expected, withinPercentage(1e-7));
    }
  }

  private static double[] unit(int input) {
    double[] vector = new double[Relaxation.SIZE];
    vector[input] = 1;
    return vector;
  }

  /** Prints derivatives by the inputs 3 and 7, each from a new recording. */
  static final class EverySweep {
    public static void main(String[] args) {
      Relaxation f = Relaxation.gentle(Integer.parseInt(args[0]));
      double[] x = Relaxation.start();
      Interval[] box =
          Arrays.stream(x).mapToObj(v -> new Interval(v, v + 1e-12)).toArray(Interval[]::new);
      print("gradient", () -> f.record().gradient()[3]);
      print("forward", () -> f.record().gradient(Mode.FORWARD)[3]);
      print("replay", () -> f.record().at(x).gradient()[3]);
      print("taylor", () -> f.record().taylor(2, unit(3))[1]);
      print("jacobian", () -> Derivatives.jacobian(f::state, x)[0][3]);
      print(
          "sparseJacobian", () -> Derivatives.recordVector(f::state, x).sparseJacobian().get(0, 3));
      print("hessian", () -> Derivatives.hessian(f::first, x)[3][7]);
      print("forwardHessian", () -> f.record().hessian(Mode.FORWARD)[3][7]);
      print("sparseHessian", () -> f.record().sparseHessian().get(3, 7));
      print("product", () -> f.record().hessianTimes(unit(7))[3]);
      print("bound", () -> f.record().over(box).value().low());
      print("gradientBound", () -> f.record().over(box).gradient()[3].low());
      print("hessianBound", () -> f.record().over(box).hessian()[3][7].low());
      print("dot", () -> f.record().dot().length());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100_000, 200_000})
  void everySweepSucceedsOrIsRefusedBeforeTheHeapIsFull(int steps) {
    Jvm jvm = Jvm.withAgent().options("-Xmx128m", COMPACTING, NEVER_FULL);
    Map<String, String> answers = answers(jvm, EverySweep.class, "" + steps);
    double[] expected = Relaxation.gentle(steps).byHand(3, 7);
    assertNumber(answers, expected[0], "bound");
    assertNumber(
        answers,
        expected[1],
        "gradient",
        "forward",
        "replay",
        "taylor",
        "jacobian",
        "sparseJacobian");
    assertNumber(answers, expected[3], "hessian", "forwardHessian", "sparseHessian", "product");
    assertThat(answers.get("hessianBound")).contains("The enclosure", "memory limit", "-Xmx");
    assertThat(answers.get("dot")).startsWith(REFUSED).contains("Record a smaller case");
    if (steps == 100_000) {
      assertNumber(answers, expected[1], "gradientBound");
    }
  }

  static final class OneHessian {
    public static void main(String[] args) {
      print("hessian", () -> Relaxation.gentle(200_000).record().hessian()[3][7]);
    }
  }

  @Test
  void aSmallHessianFitsUnderTheDefaultCollectorToo() {
    Jvm jvm = Jvm.withAgent().options("-Xmx128m", "-XX:+UseG1GC");
    assertNumber(
        answers(jvm, OneHessian.class), Relaxation.gentle(200_000).byHand(3, 7)[3], "hessian");
  }

  static final class Listings {
    public static void main(String[] args) {
      for (int steps : new int[] {60_000, 190_000}) {
        print("" + steps, () -> Relaxation.gentle(steps).record().listing().lines().count());
      }
    }
  }

  @Test
  void aListingNeedsTwiceTheRoomOfItsText() {
    Map<String, String> answers =
        answers(Jvm.withAgent().options("-Xmx128m", COMPACTING, NEVER_FULL), Listings.class);
    assertNumber(answers, Relaxation.SIZE + 5 * 60_000 + 1, "60000");
    assertThat(answers.get("190000")).contains("needs at least", "Record a smaller case");
  }

  /** Small graphs whose sweeps must keep much for each value. */
  static final class WideSweeps {
    static double storedSines(double[] x) {
      double[] terms = new double[100_000];
      Arrays.setAll(terms, i -> Math.sin(x[i % x.length]));
      double sum = 0;
      for (double term : terms) {
        sum += term;
      }
      return sum;
    }

    static double[] runningSums(double[] x) {
      double[] sums = x.clone();
      for (int i = 1; i < sums.length; i++) {
        sums[i] += sums[i - 1];
      }
      return sums;
    }

    static double squaredSum(double[] x) {
      return Math.pow(runningSums(x)[x.length - 1], 2);
    }

    public static void main(String[] args) {
      print("lowOrder", () -> Derivatives.derivatives(t -> storedSines(new double[] {t}), 0, 3)[3]);
      print("highOrder", () -> Derivatives.derivatives(t -> storedSines(new double[] {t}), 0, 100));
      print(
          "forward",
          () -> Derivatives.record(WideSweeps::storedSines, new double[100]).hessian(Mode.FORWARD));
      for (int size : new int[] {500, 5000}) {
        double[] x = new double[size];
        print(
            "jacobian" + size,
            () -> Derivatives.recordVector(WideSweeps::runningSums, x).sparseJacobian().nonzeros());
        print(
            "hessian" + size,
            () -> Derivatives.record(WideSweeps::squaredSum, x).sparseHessian().nonzeros());
      }
    }
  }

  @Test
  void sweepsThatGrowAsTheyRunStopAtTheLimit() {
    Map<String, String> answers =
        answers(Jvm.withAgent().options("-Xmx64m", COMPACTING, NEVER_FULL), WideSweeps.class);
    assertNumber(answers, -100_000, "lowOrder");
    assertNumber(answers, 500 * 501 / 2.0, "jacobian500");
    assertNumber(answers, 500 * 500, "hessian500");
    assertThat(answers.get("highOrder")).contains("memory limit", "lower order");
    assertThat(answers.get("forward")).contains("memory limit", "Mode.REVERSE");
    assertThat(answers.get("jacobian5000")).contains("memory limit", "jacobianTimes");
    assertThat(answers.get("hessian5000")).contains("memory limit", "hessianTimes");
  }

  @Test
  void theOptionLimitsSweepsToo() {
    Map<String, String> answers = answers(Jvm.withAgent("memory=1m"), EverySweep.class, "2500");
    assertNumber(answers, Relaxation.gentle(2500).byHand(3, 7)[3], "hessian", "sparseHessian");
    assertThat(answers.get("hessianBound")).contains("limit of 1024 KB");
    assertThat(answers.get("dot")).contains("limit of 1024 KB");
  }

  /** The program's own data leaves far less of the heap than the limit promises. */
  static final class CrowdedHeap {
    private static final int BLOCK = 1 << 16;
    private static final List<byte[]> DATA = new ArrayList<>(1 << 12);

    private static void fillAllBut(int megabytes) {
      try {
        while (true) {
          DATA.add(new byte[BLOCK]);
        }
      } catch (OutOfMemoryError e) {
        for (int freed = 0; freed < megabytes << 20; freed += BLOCK) {
          DATA.remove(DATA.size() - 1);
        }
      }
    }

    public static void main(String[] args) {
      Relaxation f = Relaxation.gentle(80_000);
      Recording recording = f.record();
      fillAllBut(4);
      print("hessian", recording::hessian);
      print("sparseHessian", recording::sparseHessian);
      print("listing", recording::listing);
      DATA.clear();
      print("afterwards", () -> recording.hessian()[3][7]);
      print(
          "assembly",
          () ->
              Derivatives.record(
                  x -> {
                    double result = f.first(x);
                    fillAllBut(4);
                    return result;
                  },
                  Relaxation.start()));
    }
  }

  @Test
  void aHeapThatTheProgramHasFilledEndsInARefusal() {
    Jvm jvm = Jvm.withAgent().options("-Xmx64m", COMPACTING);
    Map<String, String> answers = answers(jvm, CrowdedHeap.class);
    for (String name : List.of("hessian", "sparseHessian", "listing", "assembly")) {
      assertThat(answers.get(name)).as(name).startsWith(REFUSED).contains("no room", "-Xmx");
    }
    assertNumber(answers, Relaxation.gentle(80_000).byHand(3, 7)[3], "afterwards");
  }

  /**
   * Prints what a sparse Hessian allocates for each step, which shows the methods that it tried.
   */
  static final class Underflow {
    public static void main(String[] args) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      new Relaxation(100, 0.1).record().sparseHessian();
      for (int steps : new int[] {20_000, 100_000}) {
        Recording recording = new Relaxation(steps, 0.1).record();
        long before = threads.getCurrentThreadAllocatedBytes();
        recording.sparseHessian();
        System.out.println(
            steps + "=" + (threads.getCurrentThreadAllocatedBytes() - before) / steps);
      }
    }
  }

  @Test
  void aSparseHessianTakesNoMoreWorkOnceItsEntriesUnderflow() {
    assertThat(new Relaxation(100_000, 0.1).byHand(3, 7)[3]).isBetween(0.0, Double.MIN_NORMAL);
    Map<String, String> bytes = answers(Jvm.withAgent().options("-Xmx256m"), Underflow.class);
    assertThat(Long.parseLong(bytes.get("100000")))
        .isCloseTo(Long.parseLong(bytes.get("20000")), withinPercentage(50));
  }
}
