package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bytegrad.Derivatives;
import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that load before {@code premain} are rewritten too. */
class EarlyClassesIT {
  @TempDir Path folder;

  /** An agent that uses the program's classes, and starts first. */
  public static final class Earlier {
    public static void premain(String arguments) {
      Thresholds.above(Thresholds.GROWTH.applyAsDouble(1), 1);
    }
  }

  static final class Thresholds {
    static final DoubleUnaryOperator GROWTH = Math::exp;

    static boolean above(double x, double level) {
      return x > level;
    }
  }

  static final class Switching {
    public static void main(String[] args) {
      double[] slope = new double[1];
      double value =
          Derivatives.valueAndGradient(
              x -> Thresholds.above(x[0], 1) ? x[0] * x[0] : 0.5 * x[0], new double[] {3}, slope);
      System.out.println(
          value
              + " "
              + slope[0]
              + " "
              + Derivatives.derivative(x -> Thresholds.GROWTH.applyAsDouble(2 * x), 0));
    }
  }

  static final class Training {
    public static void main(String[] args) {
      Earlier.premain("");
    }
  }

  @Test
  void afterAnotherAgent() throws IOException {
    Jvm jvm = Jvm.plain().options(Forks.agent(Earlier.class, folder), Forks.ourAgent());

    assertThat(lines(jvm, Switching.class)).containsExactly("9.0 6.0 2.0");
  }

  @Test
  void fromAnAheadOfTimeCache() throws IOException {
    assumeTrue(Runtime.version().feature() >= 25, "the option AOTCacheOutput came with JDK 25");
    Path jar =
        jarOf(
            Earlier.class, Thresholds.class, Switching.class, Training.class, EarlyClassesIT.class);
    Path cache = folder.resolve("app.aot");
    Jvm.plain()
        .classPath(jar)
        .options("--add-modules=java.instrument", "-XX:AOTCacheOutput=" + cache)
        .run(Training.class)
        .succeeded();

    Jvm jvm =
        Jvm.withAgent()
            .classPath(jar)
            .options("--add-modules=java.instrument", "-XX:AOTMode=on", "-XX:AOTCache=" + cache);

    assertThat(lines(jvm, Switching.class)).containsExactly("9.0 6.0 2.0");
  }

  private Path jarOf(Class<?>... types) throws IOException {
    Path jar = folder.resolve("app.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : types) {
        out.putNextEntry(new ZipEntry(type.getName().replace('.', '/') + ".class"));
        out.write(LoadedClassFiles.of(type));
      }
    }
    return jar;
  }
}
