package dev.bytegrad.commands;

import static dev.bytegrad.commands.JarCommands.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.Jvm;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListAndEvalIT {
  private static final String SHAPES =
      """
      package acme;
      public class Shapes {
        private static double box(double side, double height) { return side * side * height; }
        static double box(double[] edges) { return edges[0] * edges[1] * edges[2]; }
        static double dot(double[] a, int n, double[] b) { return n * (a[0] * b[0] + a[1] * b[1]); }
        static double narrow(double x) { float f = (float) x; return f * x; }
        static double fails(double x) { throw new IllegalStateException("too big: " + x); }
        static double kink(double x) { return x > 1 ? x : 1; }
        static double needs(double x) { return Gone.twice(x); }
        static double square(double x) { return x == 3 ? 9 : x * x; }
        static int count(double x) { return 1; }
        static class Base { double scale = 3;
          double scaled(double x) { System.out.println("chatter"); return scale * x; } }
        static class Inner extends Base {}
        record Disc(double radius) { double ring(double hole) { return radius - hole; } }
        static double box(double[] edges, double scale) { return scale * box(edges); }
      }
      class Gone { static double twice(double x) { return 2 * x; } }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void build() throws IOException {
    Map<String, byte[]> classes = Classes.compile(Map.of("acme.Shapes", SHAPES));
    classes.remove("acme.Gone");
    Map<String, byte[]> files = new HashMap<>();
    classes.forEach((name, bytes) -> files.put(name.replace('.', '/') + ".class", bytes));
    Files.createDirectories(folder.resolve("classes/acme"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve("classes").resolve(file.getKey()), file.getValue());
    }
    Files.createDirectories(folder.resolve("lib"));
    Files.write(folder.resolve("lib/app.jar"), zip(files));
    Files.write(
        folder.resolve("fat.jar"),
        zip(Map.of("BOOT-INF/lib/app.jar", zip(files), "Torn.class", new byte[3])));
    byte[] manifest = "Class-Path: lib/app.jar thin.jar\n".getBytes(StandardCharsets.UTF_8);
    Files.write(folder.resolve("thin.jar"), zip(Map.of("META-INF/MANIFEST.MF", manifest)));
    Files.writeString(folder.resolve("notes.txt"), "no jar");
  }

  @ParameterizedTest
  @CsvSource({"classes", "lib/app.jar", "lib/*", "fat.jar", "thin.jar"})
  void listsWhatReturnsADouble(String path) {
    assertThat(squeezed(run("list -cp " + path).succeeded().out()))
        .contains(
            "acme.Shapes#box arguments (double side, double height) static\n",
            "acme.Shapes#box arguments (double[] edges) static\n",
            "acme.Shapes$Disc#radius fields ()\n")
        .doesNotContain("count")
        .hasLineCount(1 + 12);
  }

  @Test
  void listsAsJsonWhatAPatternPicks() {
    assertThat(run("list -cp classes --json Shapes.D*#ri*").succeeded().out())
        .isEqualTo(
            """
            {"method":"acme.Shapes$Disc#ring","static":false,"inputs":"arguments",\
            "parameters":[{"name":"hole","type":"double"}]}
            """);
    assertThat(run("list -cp classes --json disc").succeeded().out()).hasLineCount(2);
  }

  @Test
  void printsTables() {
    Jvm.Result result = run("eval -cp classes acme.Shapes#box 3 -5 --hessian").succeeded();
    assertThat(result.err()).isEmpty();
    assertThat(squeezed(result.out()))
        .contains(
            "= -45.0\n", "side 3.0 -30.0\nheight -5.0 9.0\n", "side -10.0 6.0\nheight 6.0 0.0\n");
  }

  @Test
  void verifyCorrectsASpecialCase() {
    String command = "eval -cp classes acme.Shapes#square 3 --verify --hessian";
    assertThat(squeezed(run(command).succeeded().out()))
        .containsPattern("\nx 3.0 (6\\.0|5\\.9999999)")
        .contains("\nREPAIRED: the recorded gradient", "\nREPAIRED: the recorded Hessian");
    assertThat(run(command + " --json").succeeded().out())
        .hasLineCount(1)
        .containsPattern("\"hessian\":\\[\\[(2\\.0|1\\.9999999)")
        .contains("\"value\":9.0,", "\"verdict\":\"REPAIRED\"", "\"hessianVerdict\":\"REPAIRED\"");
  }

  @Test
  void verifyReportsWhatGoesWrongAtThePoint() {
    Jvm.Result threw = run("eval -cp classes acme.Shapes#fails 3 --verify");
    assertThat(threw.err()).contains("threw java.lang.IllegalStateException: too big: 3.0");
    assertThat(run("eval -cp classes acme.Shapes#square NaN --verify").err())
        .contains("x[0] is NaN");
  }

  @Test
  void sharesNumbersAmongParameters() {
    assertThat(run("eval -cp lib/* acme.Shapes#box 2 3 -.5e1 --json").succeeded().out())
        .contains("\"edges[2]\"]", "\"value\":-30.0,\"gradient\":[-15.0,-10.0,6.0]");
    assertThat(run("eval --json -cp classes acme.Shapes#dot [1,2] 10 [3,4]").succeeded().out())
        .contains("[\"a[0]\",\"a[1]\",\"b[0]\",\"b[1]\"]", "\"gradient\":[30.0,40.0,10.0,20.0]");
  }

  @Test
  void callsAnInheritedMethodAndKeepsItsOutputApart() {
    Jvm.Result result = run("eval -cp classes acme.Shapes.Inner#scaled 2 --json").succeeded();
    assertThat(result.out())
        .isEqualTo(
            """
            {"method":"acme.Shapes$Inner#scaled","call":1,"inputs":["x"],"x":[2.0],"value":6.0,\
            "gradient":[3.0],"warnings":[]}
            """);
    assertThat(result.err()).isEqualToIgnoringNewLines("chatter");
  }

  @Test
  void differentiatesAPublishedJar() {
    String jar = Jvm.locationOf(Gamma.class).toString();
    String out =
        JarCommands.run(folder, "eval", "-cp", jar, Gamma.class.getName() + "#logGamma", "3")
            .succeeded()
            .out()
            .strip();
    double eulersConstant = 0.5772156649015329;
    assertThat(Double.parseDouble(out.substring(out.lastIndexOf(' '))))
        .isCloseTo(1.5 - eulersConstant, within(1e-12));
  }

  @Test
  void warnsAndRefusesWithTheLine() {
    assertThat(run("eval -cp classes acme.Shapes#kink 1").succeeded().err())
        .contains("warning at Shapes.java:8");
    Jvm.Result refused = run("eval -cp classes acme.Shapes#narrow 2 --json");
    assertFails(refused, 1, "Shapes.java:6");
    assertThat(refused.out()).contains("\"value\":4.0,\"refused\":").doesNotContain("\"gradient\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lsit                                       | 2 | list
          list -cp nowhere.jar                       | 2 | nowhere.jar
          list -cp notes.txt                         | 1 | notes.txt cannot be read as a jar
          list -cp classes acme.Shapes#bax           | 1 | Near names: acme.Shapes#box
          eval -cp classes Shapes#box 1 2            | 2 | Near names: acme.Shapes#box
          eval -cp classes acme.Shapes#count 1       | 2 | does not return a double
          eval -cp classes acme.Shapes#kink 1 2      | 2 | kink(double x)
          eval -cp classes acme.Shapes#kink 1,5      | 2 | is not a number
          eval -cp classes acme.Shapes#kink 1 --hess | 2 | Unknown option
          eval -cp classes acme.Shapes$Disc#ring 1   | 2 | no constructor without arguments
          eval -cp classes acme.Shapes#fails 7       | 1 | IllegalStateException: too big: 7.0
          eval -cp classes acme.Shapes#needs 7       | 1 | cannot be loaded: acme.Gone
          """)
  void explainsAMistake(String command, int status, String said) {
    assertFails(run(command), status, said);
  }

  @ParameterizedTest
  @CsvSource({"--help", "list --help", "eval --help", "report --help"})
  void helpsWithAnExample(String command) {
    assertThat(run(command).succeeded().out())
        .contains("Example:", "  java -jar bytegrad-agent.jar");
  }

  private static Jvm.Result run(String command) {
    return JarCommands.run(folder, command.split(" "));
  }

  private static String squeezed(String table) {
    return table.replaceAll(" +", " ").replace("\r", "");
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
