package dev.bytegrad.commands;

import static dev.bytegrad.commands.JarCommands.assertFails;
import static dev.bytegrad.commands.SampleCalls.linear;
import static dev.bytegrad.commands.SampleCalls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
  private static final String LINE =
      """
      {"method":"A#f","call":1,"inputs":["x"],"x":[2],"value":4,"gradient":[4],"warnings":[]}
      """;

  @TempDir Path folder;

  @Test
  void skipsACutLineWithANoticeAndKeepsOnlyWhatIsAsked() throws IOException {
    Files.writeString(folder.resolve("calls"), LINE + LINE.replace("A#f", "B#g") + "{\"meth");
    Jvm.Result result =
        JarCommands.run(folder, "report", "calls", "-o", "new/a.html", "--only", "B#*");
    assertThat(result.succeeded().err()).contains("1 bad line", "line 3: it was cut off");
    assertThat(folder.resolve("new/a.html"))
        .content()
        .contains("was cut off", "B#g")
        .doesNotContain("A#f");
  }

  @Test
  void countsBadLinesOnTheConsoleAndOnThePage() throws IOException {
    Files.writeString(folder.resolve("calls"), LINE + "<b>\n" + LINE + "{\"me" + LINE + LINE);
    Jvm.Result result = JarCommands.run(folder, "report", "calls").succeeded();
    assertThat(result.err()).contains("Skipped 2 bad lines. The first is line 2");
    assertThat(result.out()).contains("3 calls");
    assertThat(folder.resolve("report.html")).content().contains("Skipped 2 bad lines");
  }

  @Test
  void explainsAFileOfAnotherFormat() throws IOException {
    Files.writeString(folder.resolve("calls"), LINE.replace("inputs", "names").repeat(2));
    assertFails(JarCommands.run(folder, "report", "calls"), 1, "line 1", "inputs", "newer release");
    assertThat(folder.resolve("report.html")).doesNotExist();
  }

  @Test
  void destroysNothing() throws IOException {
    Files.writeString(folder.resolve("calls"), LINE);
    Files.writeString(folder.resolve("bad"), "\noops\n");
    Files.writeString(folder.resolve("report.html"), LINE);
    assertFails(JarCommands.run(folder, "report", "./report.html"), 2, "would overwrite the calls");
    assertFails(JarCommands.run(folder, "report", "bad", "-o", "calls"), 2, "which is no page");
    assertFails(JarCommands.run(folder, "report", "bad"), 1, "bad, line 2");
    assertThat(folder.resolve("calls")).hasContent(LINE);
    assertThat(folder.resolve("report.html")).hasContent(LINE);
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void explainsAFileWithoutCalls() throws IOException {
    assertFails(JarCommands.run(folder, "report", "calls"), 1, "no such file");
    Files.writeString(folder.resolve("calls"), "\n");
    assertFails(JarCommands.run(folder, "report", "calls"), 1, "holds no calls");
  }

  @Test
  void ranksTenThousandInputs() throws IOException {
    List<String> names = IntStream.range(0, 10_000).mapToObj(i -> "w[" + i + "]").toList();
    double[] weights = IntStream.range(0, 10_000).asDoubleStream().toArray();
    double[] x = new double[10_000];
    Arrays.fill(x, 100);
    assertThat(inLittleMemory(3, n -> linear(n, names, x, weights)))
        .contains("Derivative w[9999] 100 +9999 9999 w[9998]", "9,000 weaker", "w[*] 10,000 +5e7");
  }

  @Test
  void keepsTheOneCallThatMattersAmongVeryManyWithTheirOwnKeys() throws IOException {
    double[] x = {100, 100, 100, 100};
    IntFunction<List<String>> names =
        n -> List.of("a[" + n + "]", "b[" + n + "]", "c[" + n + "]", "d");
    assertThat(
            inLittleMemory(
                100_000, n -> linear(n, names.apply(n), x, n == 77_777 ? 5000 : 1, 1, 1, 2)))
        .contains(
            "Calls 100,000",
            "a[77777] in 1 call 100 +5000 5000 d 100 +2 2",
            "Result 500400 500",
            "b[*] many +1 ");
  }

  private String inLittleMemory(int count, IntFunction<MeasuredCall> calls) throws IOException {
    SampleCalls.write(folder.resolve("calls"), count, calls);
    JarCommands.jvm(folder)
        .options("-Xmx48m")
        .runJar(Jvm.agentJar(), "report", "calls")
        .succeeded();
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page.length()).isLessThan(300_000);
    return text(page);
  }
}
