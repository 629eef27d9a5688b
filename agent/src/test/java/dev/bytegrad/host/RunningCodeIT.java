package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.function.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A recording retransforms no class of the program. The JIT never compiles a method that was
 * running during a retransformation, and stack walkers find no line for it.
 */
class RunningCodeIT {
  private static final List<String> UNDISTURBED =
      List.of("same line", "same line", "retransformed []");

  @TempDir Path folder;

  /** Its constructors compute before their calls of {@code this}, and after. */
  static final class Simulation {
    static final Set<String> RETRANSFORMED = new ConcurrentSkipListSet<>();

    private final double step;

    Simulation(double rate) {
      this(1 / rate, 2);
    }

    Simulation(double step, int parts) {
      this.step = step / parts;
    }

    static double f(double rate) {
      return new Simulation(rate).step;
    }

    public static void main(String[] args) throws Exception {
      listen();
      CyclicBarrier around = new CyclicBarrier(2);
      Thread other = new Thread(() -> compareLines(() -> meetTwice(around)));
      other.start();
      around.await();
      compareLines(
          () ->
              System.out.println(
                  args.length > 0 ? f(2) : Derivatives.derivative(Simulation::f, 2)));
      around.await();
      other.join();
      System.out.println("retransformed " + RETRANSFORMED);
    }

    private static void compareLines(Runnable between) {
      Set<Integer> lines = new HashSet<>();
      for (int i = 0; i < 2; i++) {
        lines.add(StackWalker.getInstance().walk(Stream::findFirst).orElseThrow().getLineNumber());
        if (i == 0) {
          between.run();
        }
      }
      System.out.println(lines.size() == 1 ? "same line" : lines);
    }

    private static void meetTwice(CyclicBarrier barrier) {
      try {
        barrier.await();
        barrier.await();
      } catch (InterruptedException | BrokenBarrierException e) {
        throw new IllegalStateException(e);
      }
    }

    private static void listen() {
      Forks.Other.instrumentation.addTransformer(
          new ClassFileTransformer() {
            @Override
            public byte[] transform(
                ClassLoader loader,
                String name,
                Class<?> again,
                ProtectionDomain domain,
                byte[] bytes) {
              if (again != null && name.contains("RunningCodeIT")) {
                RETRANSFORMED.add(name);
              }
              return null;
            }
          },
          true);
    }
  }

  /** Its classes are rewritten before the rest of the core is defined. */
  static final class IdleAtFirst {
    static double f(double[] x) {
      return DoubleStream.of(x).map(Math::exp).sum() + DoubleStream.of(x).max().orElseThrow();
    }

    public static void main(String[] args) {
      System.out.println(f(new double[] {0}) + " " + Derivatives.gradient(IdleAtFirst::f, 0)[0]);
    }
  }

  @Test
  void streamsAndMethodReferencesThatRanBeforeTheFirstRecording() {
    assertThat(lines(Jvm.withAgent(), IdleAtFirst.class)).containsExactly("1.0 2.0");
  }

  /** The library's constructor divides by its argument before it calls {@code this}. */
  static final class LibraryConstructor {
    static double f(double sigma) {
      return new Gaussian(0, sigma).value(0);
    }

    public static void main(String[] args) {
      f(1);
      System.out.println(Derivatives.derivative(LibraryConstructor::f, 2));
    }
  }

  @Test
  void aLibrarysConstructorThatRanBeforeTheFirstRecording() {
    double slope = Double.parseDouble(lines(Jvm.withAgent(), LibraryConstructor.class).get(0));

    assertThat(slope).isCloseTo(-1 / (4 * Math.sqrt(2 * Math.PI)), within(1e-15));
  }

  @Test
  void byTheApi() throws IOException {
    List<String> lines =
        lines(Jvm.withAgent().options(Forks.agent(Forks.Other.class, folder)), Simulation.class);

    assertThat(lines.get(0)).isEqualTo("-0.125");
    assertThat(lines.subList(1, lines.size())).isEqualTo(UNDISTURBED);
  }

  @Test
  void byWatching() throws IOException {
    Jvm jvm =
        Jvm.withAgent("watch=*Simulation#f")
            .directory(folder)
            .options(Forks.QUICK, Forks.agent(Forks.Other.class, folder));

    List<String> lines = jvm.run(Simulation.class, "plain").succeeded().out().lines().toList();

    assertThat(lines.subList(1, lines.size())).isEqualTo(UNDISTURBED);
    assertThat(folder.resolve("bytegrad.jsonl")).content().contains("[-0.125]");
  }
}
