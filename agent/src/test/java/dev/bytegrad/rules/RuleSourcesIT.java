package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Rule;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which rules reach a JVM. */
class RuleSourcesIT {
  private static final Map<String, String> SOURCES =
      Map.of(
          "acme.Table",
          """
          package acme;
          public class Table {
            public static double cube(double x) { return Math.rint(x * x * x * 1e6) / 1e6; }
          }""",
          "acme.Rules",
          """
          package acme;
          public class Rules {
            @dev.bytegrad.Rule("acme.Table#cube")
            public static double cube(double x) { return x * x * x; }
          }""",
          "acme.Typo",
          """
          package acme;
          public class Typo {
            @dev.bytegrad.Rule("acme.Table#cubed")
            public static double cube(double x) { return x * x * x; }
          }""",
          "acme.App",
          """
          package acme;
          public class App {
            public static double price(double x) { return x + Table.cube(x); }
            public static void main(String[] args) {
              System.out.println(args.length > 0 ? price(2) : dev.bytegrad.Derivatives.derivative(App::price, 2));
            }
          }""");

  @TempDir Path folder;

  private static Map<String, byte[]> compiled() {
    return Classes.compile(SOURCES, "-cp", Jvm.runtimeJar().toString());
  }

  private Path classes() throws IOException {
    Path classes = folder.resolve("classes");
    Classes.write(compiled(), classes);
    return classes;
  }

  private Path jar(String list) throws IOException {
    Path jar = folder.resolve("acme.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      Map<String, byte[]> entries =
          new HashMap<>(Map.of("META-INF/bytegrad/rules", list.getBytes(StandardCharsets.UTF_8)));
      compiled().forEach((name, bytes) -> entries.put(name.replace('.', '/') + ".class", bytes));
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return jar;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rules=acme.Rules",
        "rules=acme.Rules,builtin=false",
        "rules=acme.Rules,exclude=acme.Table"
      })
  void byOption(String options) throws IOException {
    assertThat(
            Forks.lines(
                Jvm.withAgent(options).classPath(classes()).options(Forks.QUICK).run("acme.App")))
        .containsExactly("13.0");
  }

  @Test
  void fromAJarWhoseListWasSavedOnWindows() throws IOException {
    Path jar = jar("\uFEFF# Ours.\r\n\r\n  acme.Rules  # the only one\r\n");
    assertThat(Forks.lines(Jvm.withAgent().classPath(jar).options(Forks.QUICK).run("acme.App")))
        .containsExactly("13.0");
  }

  static final class Host {
    public static void main(String[] args) throws Exception {
      Derivatives.derivative(x -> x, 1);
      try (URLClassLoader plugin =
          new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()})) {
        plugin
            .loadClass("acme.App")
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[0]);
      }
    }
  }

  @Test
  void fromAJarThatIsLoadedLater() throws IOException {
    assertThat(Forks.lines(Jvm.withAgent(), Host.class, jar("acme.Rules").toString()))
        .containsExactly("13.0");
    Jvm.Result faulty =
        Jvm.withAgent().options(Forks.QUICK).run(Host.class, jar("acme.Typo").toString());
    assertThat(faulty.err()).contains("DifferentiationException", "Near names: acme.Table#cube");
  }

  static final class TwoPlugins {
    public static void main(String[] args) throws Exception {
      URL[] path = {Path.of(args[0]).toUri().toURL()};
      try (URLClassLoader first = new URLClassLoader(path);
          URLClassLoader second = new URLClassLoader(path)) {
        for (Class<?> app : List.of(first.loadClass("acme.App"), second.loadClass("acme.App"))) {
          app.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        }
      }
    }
  }

  @Test
  void byOptionInEachLoaderThatHasTheClass() throws IOException {
    Jvm jvm = Jvm.withAgent("rules=acme.Rules");
    assertThat(Forks.lines(jvm, TwoPlugins.class, classes().toString()))
        .containsExactly("13.0", "13.0");
  }

  @Test
  void underWatch() throws IOException {
    Path out = folder.resolve("calls.jsonl");
    Jvm jvm =
        Jvm.withAgent("rules=acme.Rules,watch=acme.App#price:acme.Table#cube,order=2,out=" + out)
            .classPath(classes())
            .options(Forks.QUICK);
    assertThat(jvm.run("acme.App", "plain").succeeded().out().lines()).containsExactly("10.0");
    assertThat(Files.readString(out)).contains("[13.0]", "[[12.0]]");
    Files.delete(out);
    Jvm.withAgent("rules=acme.Rules,watch=acme.Table#cube,out=" + out)
        .classPath(classes())
        .options(Forks.QUICK)
        .run("acme.App", "plain")
        .succeeded();
    assertThat(Files.readString(out)).contains("[12.0]");
  }

  @Test
  void aFaultyRuleIsAnErrorThatNamesTheNearest() throws IOException {
    Jvm.Result typo =
        Jvm.withAgent("rules=acme.Typo").classPath(classes()).options(Forks.QUICK).run("acme.App");
    assertThat(typo.status()).isEqualTo(2);
    assertThat(typo.err()).contains("acme.Typo#cube", "Near names: acme.Table#cube");
    Jvm.Result missing =
        Jvm.withAgent("rules=acme.Nothing")
            .classPath(classes())
            .options(Forks.QUICK)
            .run("acme.App");
    assertThat(missing.status()).isNotZero();
    assertThat(missing.err()).contains("acme.Nothing", "no such class");
  }

  static final class Bisection {
    static final class Frozen {
      @Rule("org.apache.commons.math3.special.Erf#erf")
      static double erf(double x) {
        return org.apache.commons.math3.special.Erf.erf(Derivatives.constant(x));
      }
    }

    public static void main(String[] args) {
      if (args.length > 0) {
        System.out.println(Derivatives.derivative(org.apache.commons.math3.special.Erf::erf, 0.5));
        return;
      }
      System.out.println(
          Derivatives.derivative(
              a ->
                  a
                      + new org.apache.commons.math3.analysis.solvers.BisectionSolver()
                          .solve(99, u -> u - a, 0, 1),
              0.3));
    }
  }

  @Test
  void shippedRulesCanBeTurnedOffAndComeAfterTheUsers() {
    assertThat(Forks.lines(Jvm.withAgent(), Bisection.class)).containsExactly("2.0");
    Jvm.Result unruled = Jvm.withAgent("builtin=false").run(Bisection.class).succeeded();
    assertThat(unruled.out().lines()).containsExactly("1.0");
    assertThat(unruled.err()).contains("in BisectionSolver.java", "[FRAGILE_DECISION]");
    assertThat(
            Forks.lines(
                Jvm.withAgent("rules=" + Bisection.Frozen.class.getName()), Bisection.class, "erf"))
        .containsExactly("0.0");
  }

  @Test
  void noShippedRuleLoadsUnlessItsMethodIsRecorded() throws IOException {
    String loaded =
        Jvm.withAgent()
            .classPath(classes())
            .options(Forks.QUICK, "-Xlog:class+load")
            .run("acme.App")
            .succeeded()
            .out();
    assertThat(loaded)
        .contains("acme.Table")
        .doesNotContain("dev.bytegrad.rules.", "dev.bytegrad.shaded.ejml");
  }
}
