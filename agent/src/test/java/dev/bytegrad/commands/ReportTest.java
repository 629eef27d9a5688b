package dev.bytegrad.commands;

import static dev.bytegrad.commands.SampleCalls.linear;
import static dev.bytegrad.commands.SampleCalls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.tools.report.Report;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final List<String> AB = List.of("a", "b");
  private static final double[] ONES = {1, 1};

  @TempDir Path folder;

  @Test
  void ranksByTheEffectOfOnePercentAndNotByTheDerivative() throws IOException {
    String page = page(1, n -> linear(n, AB, new double[] {0.5, -400}, 100, 2));
    assertThat(text(page)).contains("b -400 -8 2 a 0.5 +0.5 100").doesNotContain("Hessian");
  }

  @Test
  void letsNoSignsCancel() throws IOException {
    String page = page(2, n -> linear(n, AB, ONES, 1, n == 1 ? 300 : -300));
    assertThat(text(page)).contains("b 1 ±3 0 -300 to 300 a 1 +0.01 1");
  }

  @Test
  void pointsOutWhatBarsCannotShow() throws IOException {
    double[] x = {0, 4};
    String page = page(2, n -> linear(n, AB, x, 1e9, n == 1 ? Double.POSITIVE_INFINITY : 25));
    assertThat(text(page))
        .contains("b not finite in 1 call 4 +1 25", "a 0 0 1e9", "These have a derivative: a.");
  }

  @Test
  void followsInputsByNameAndAddsUpAFamily() throws IOException {
    String page =
        page(
            2,
            n ->
                n == 1
                    ? linear(n, List.of("r[0]"), new double[] {100}, 3)
                    : linear(n, List.of("r[1]", "r[0]"), new double[] {100, 100}, -8, 7));
    // All together change the first call by 3, and the second by -8 + 7.
    assertThat(text(page)).contains("r[1] in 1 call 100 -8 -8 r[0] 100 +5 5 3 to 7", "r[*] 2 +1 ");
  }

  @Test
  void drawsTheLargestNumbers() throws IOException {
    String page = page(2, n -> linear(n, AB, ONES, n == 1 ? 1.5e308 : -1.5e308, 0));
    assertThat(page).contains("d=\"M0.0,0.0 300.0,80.0\"").doesNotContain("NaN", "Infinity");
  }

  @Test
  void drawsAppendedRunsOneAfterAnother() throws IOException {
    String page = page(4, n -> linear(2 - n % 2, AB, ONES, n == 4 ? 1 : 0, 0));
    assertThat(page).contains("2 runs", "d=\"M0.0,80.0 100.0,80.0 200.0,80.0 300.0,0.0\"");
  }

  @Test
  void mapsTheInputsWithTheLargestSecondDerivatives() throws IOException {
    int size = 50;
    List<String> names = IntStream.range(0, size).mapToObj(i -> "v" + i).toList();
    String page =
        page(
            2,
            n -> {
              double[][] hessian = new double[size][size];
              hessian[48][49] = hessian[49][48] = -10.0 * n;
              CallOutcome outcome = new CallOutcome(0, new double[size], hessian, null, List.of());
              return new MeasuredCall("A#f", "", n, names, new double[size], outcome);
            });
    assertThat(page)
        .contains("<th scope=\"row\">v49", "class=\"n6\" title=\"-15\"")
        .doesNotContain("<th scope=\"row\">v0", "Derivative by");
  }

  @Test
  void groupsRemarksByLine() throws IOException {
    List<Warning> tie = List.of(new Warning("A.java:7", "A tie."));
    IntFunction<CallOutcome> outcome =
        n ->
            n == 4
                ? CallOutcome.refusal(1, "Lost at A.java:7 (in B.java:2).")
                : new CallOutcome(1, ONES, null, null, tie);
    assertThat(text(page(4, n -> new MeasuredCall("A#f", "", n, AB, ONES, outcome.apply(n)))))
        .contains(
            "With warnings 3 Refused 1",
            "A.java:7 Refused in 1 call, first in call 4 Lost at A.java:7 (in B.java:2)."
                + " Warning in 3 calls, first in call 1 A tie.");
  }

  @Test
  void saysWhatItHasNoRoomFor() throws IOException {
    IntFunction<MeasuredCall> calls =
        n ->
            new MeasuredCall(
                "A#f" + Math.max(n, 10), "", n, AB, ONES, CallOutcome.refusal(1, "No " + n));
    assertThat(text(page(2014, calls)))
        .contains("lacks 5 calls", "Every call was refused", "The file has 7 more");
  }

  private String page(int count, IntFunction<MeasuredCall> calls) throws IOException {
    StringWriter page = new StringWriter();
    Report.read(SampleCalls.write(folder.resolve("calls"), count, calls), method -> true)
        .write("calls", page);
    return page.toString();
  }
}
