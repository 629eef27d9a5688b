package dev.bytegrad.neighbours;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** What the JVM does on its own while the agent works: it loads classes, and compiles hot code. */
class RunningJvmIT {
  /** Loads and verifies the JDK's classes, while the first recording begins to rewrite them. */
  static final class Loading {
    public static void main(String[] args) throws Exception {
      List<String> names = classesOfJavaBase();
      Thread loader = new Thread(() -> names.forEach(Loading::link));
      loader.start();
      Print.gradient(x -> Arrays.stream(x).map(Math::sqrt).sum(), 4, 16);
      loader.join();
      Print.gradient(x -> Arrays.stream(x).summaryStatistics().getAverage(), 4, 16);
    }

    private static List<String> classesOfJavaBase() throws IOException {
      try (ModuleReader base = ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
        return base.list()
            .filter(name -> name.matches("java/(lang|util|text|nio|io|math)/[^-]*\\.class"))
            .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
            .toList();
      }
    }

    private static void link(String name) {
      try {
        Class.forName(name, false, null).getDeclaredConstructors();
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** The JIT replaces these calls with its own code, whatever their bytecode has become. */
  static final class Hot {
    private static final DoubleUnaryOperator SINE = Math::sin;

    static double f(double[] x) {
      double[] sorted = Arrays.copyOf(x.clone(), 2);
      Arrays.sort(sorted);
      Object[] boxes = Arrays.copyOf(new Object[] {Math.sqrt(sorted[1])}, 2);
      return Math.max((Double) boxes[0], 1) + SINE.applyAsDouble(Math.fma(sorted[0], 3, -3));
    }

    public static void main(String[] args) {
      Set<List<Double>> gradients = new LinkedHashSet<>();
      for (int i = 0; i < 20_000; i++) {
        f(new double[] {4, i});
        double[] gradient = Derivatives.gradient(Hot::f, 4, 1);
        gradients.add(List.of(gradient[0], gradient[1]));
      }
      System.out.println(gradients);
    }
  }

  /** Attaching retransforms its class while main is running. */
  static final class Tracing {
    public static void main(String[] args) {
      for (int i = 0; i < 2; i++) {
        System.out.println(new Throwable().getStackTrace()[0]);
        Derivatives.derivative(x -> x * x, 3);
      }
    }
  }

  @Test
  void aMethodThatWasRunningKeepsItsPlaceInStackTraces() {
    List<String> lines = lines(Jvm.plain().options(Forks.DYNAMIC), Tracing.class);
    assertThat(lines.get(1)).contains("main(RunningJvmIT.java:").isEqualTo(lines.get(0));
  }

  @Test
  void noClassOfTheJdkWaitsForItself() {
    Jvm jvm = Jvm.withAgent().options("-Xverify:all");
    assertThat(lines(jvm, Loading.class)).containsExactly("[0.25, 0.125]", "[0.5, 0.5]");
  }

  @Test
  void intrinsicsLoseNothingColdOrHot() {
    Jvm jvm = Jvm.withAgent().options("-Xbatch");
    assertThat(lines(jvm.run(Hot.class))).containsExactly("[[0.25, 3.0]]");
  }
}
