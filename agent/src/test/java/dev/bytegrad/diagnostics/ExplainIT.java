package dev.bytegrad.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.commands.JarCommands;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option {@code explain} says how each method that records was compiled, and why. */
class ExplainIT {
  /** Lines are counted from this text, so each statement has one of its own. */
  private static final String PRICER =
      """
      package com.acme;
      public class Pricer {
        record Point(double x, double y) { double dot(Point o) { return x * o.x + y * o.y; } }
        static class Curve { double r; Curve(double r) { this.r = r; } double at(double t) { return r * t; } }
        static class Tools { static double square(double a) { return a * a; } }
        static Point kept;
        static Curve curve = new Curve(2);
        static double positive(double a) { return a > 0 ? a : 0; }
        static double shifted(double a) { return positive(a) + 1; }
        static double times(double a, int n) { return a * n; }
        static double unused(double a) { return a * a * a; }
        static double price(double[] p) {
          kept = new Point(p[0], p[1]);
          double sum = new Point(p[1], p[0]).dot(kept);
          sum += curve.at(p[0]);
          sum += Tools.square(p[1]);
          sum += shifted(p[0]);
          sum += times(p[0], 3);
          sum += Math.atan2(0 * p[0], p[1]) + Math.sin(0 * p[0]);
          sum += java.util.Arrays.stream(p).sum();
          java.util.function.DoubleUnaryOperator sinh = org.hipparchus.util.FastMath::sinh;
          sum += 0 * sinh.applyAsDouble(p[0]) + Sizes.vast(0);
          return sum + Sizes.medium(p[0]) + Sizes.large(p[0]) + Sizes.huge(p[0]) ;
        }
        public static void main(String[] args) {
          for (int i = 0; i < 2; i++) {
            System.out.println(java.util.Arrays.toString(dev.bytegrad.Derivatives.gradient(Pricer::price, 1, 2)));
          }
        }
      }
      """;

  /** Of 2xy + 2x + y² + (x + 1) + 3x + (x + y) + 3x, at (1, 2). */
  private static final String GRADIENT = "[14.0, 7.0]";

  @TempDir static Path folder;
  private static List<String> explained;

  @BeforeAll
  static void explainThePricer() throws IOException {
    String sizes =
        "package com.acme; class Sizes { static double[] c = new double[1];"
            + stores("medium", 60)
            + stores("large", 300)
            + stores("huge", 600)
            + " static double vast(double x) {"
            + "x = x * x + x;".repeat(7000)
            + "return x; }"
            + "}";
    Classes.write(
        Classes.compile(Map.of("com.acme.Pricer", PRICER, "com.acme.Sizes", sizes)), folder);
    explained =
        run("explain=Pricer:com.acme.Sizes#*:java.util.stream.Collectors#sum*:FastMath#sinh");
  }

  @Test
  void namesEachCallThatIsInlinedAndWhyTheOthersAreNot() {
    assertThat(
            explanationOf("Pricer#price(double[]) at Pricer.java:13: fused with its small callees"))
        .containsSubsequence(
            "Pricer.java:13: new Pricer$Point is not inlined: the object is stored, returned, passed to a call or used after a branch",
            "Pricer.java:14: new Pricer$Point is never made",
            "Pricer.java:14: Pricer$Point.dot is inlined",
            "Pricer.java:15: Pricer$Curve.at is not inlined: it can be overridden",
            "Pricer.java:17: Pricer.shifted is not inlined: it calls Pricer.positive, which cannot be: it has a branch or a loop",
            "Pricer.java:18: Pricer.times is not inlined: it takes a primitive other than double",
            "Pricer.java:19: Math.atan2 is not fused: it is recorded by a call")
        .anyMatch(
            line ->
                line.startsWith(
                    "Pricer.java:16: Pricer$Tools.square is not inlined: its class is not the caller's"))
        .anyMatch(
            line ->
                line.startsWith(
                    "Pricer.java:20: DoubleStream.sum is not inlined: the code of the JDK"))
        .noneMatch(line -> line.contains("Math.sin"));
  }

  @Test
  void saysWhatLengthCostsAMethod() {
    assertThat(explanationOf("Sizes#medium(double) at Sizes.java:1: fused,"))
        .singleElement()
        .asString()
        .startsWith("compact:");
    assertThat(explanationOf("Sizes#large(double) at Sizes.java:1: one call for each operation"))
        .singleElement()
        .asString()
        .startsWith("not fused: that would pass the JIT's limit");
    assertThat(explanationOf("Sizes#huge(double) at Sizes.java:1: one call for each operation"))
        .last()
        .asString()
        .startsWith("interpreted:")
        .contains("-XX:-DontCompileHugeMethods");
  }

  @Test
  void coversTheJdk() {
    assertThat(
            explanationOf("Collectors#sumWithCompensation(double[], double) at Collectors.java:"))
        .containsExactly("not fused: it is the JDK's code");
  }

  @Test
  void coversElementaryFunctionsAndMethodsThatCannotRecord() {
    assertThat(explanationOf("FastMath#sinh(double) at FastMath.java:")).isEmpty();
    assertThat(explained)
        .anyMatch(
            line -> line.contains("FastMath#sinh") && line.contains(": one elementary operation"))
        .anyMatch(
            line ->
                line.contains("Sizes#vast")
                    && line.contains(": cannot record: the method is too large"));
  }

  @Test
  void leavesOutWhatNeverRanOrDoesNotMatch() {
    assertThat(explained).noneMatch(line -> line.contains("#unused") || line.contains("#square"));
  }

  @Test
  void namesAPatternThatMatchedNothing() {
    assertThat(run("explain=Pricer#prize"))
        .singleElement()
        .asString()
        .startsWith("bytegrad: explain=Pricer#prize matched no method");
  }

  @Test
  void refusesWhatIsNoPattern() {
    JarCommands.assertFails(
        Jvm.withAgent("explain=a#b#c").java("-version"), 2, "option 'explain' is 'a#b#c'");
  }

  /** The notes under the one heading that has this text. */
  private static List<String> explanationOf(String heading) {
    List<String> headings = explained.stream().filter(line -> line.contains(heading)).toList();
    assertThat(headings).as("%s in %s", heading, explained).hasSize(1);
    return explained.stream()
        .skip(explained.indexOf(headings.get(0)) + 1)
        .takeWhile(line -> line.startsWith("  "))
        .map(String::strip)
        .toList();
  }

  private static List<String> run(String options) {
    Jvm.Result result =
        Jvm.withAgent(options)
            .options(Forks.QUICK)
            .classPathFirst(folder)
            .run("com.acme.Pricer")
            .succeeded();
    assertThat(result.out().lines()).containsExactly(GRADIENT, GRADIENT);
    return result.err().lines().toList();
  }

  /** A method that returns its argument after so many stores, each of which is a statement. */
  private static String stores(String name, int count) {
    return " static double "
        + name
        + "(double x) {"
        + "c[0] = x * x;".repeat(count)
        + "return x; }";
  }
}
