package dev.bytegrad.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.BadLineException;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallReader;
import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.agent.watch.calls.SkippedLines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallFileTest {
  private static final String LINE =
      """
      {"method":"A#f","call":1,"inputs":["é}𝛔\\""],"x":[2],"value":4,"gradient":[4],"warnings":[]}""";

  @TempDir Path folder;
  private SkippedLines skipped;

  @Test
  void readsWhatWasWritten() throws IOException {
    double[] x = {-0.0, Double.MIN_VALUE};
    double[] gradient = {Double.NaN, Double.NEGATIVE_INFINITY};
    double[][] hessian = {{0.1, Double.MAX_VALUE}, {1e23, Double.POSITIVE_INFINITY}};
    List<Warning> warnings = List.of(new Warning("A.java:3", "two\nlines"));
    List<String> names = List.of("fx[\"€\"]", "\\");
    List<MeasuredCall> calls =
        List.of(
            new MeasuredCall(
                "A#f",
                "(double[])",
                7,
                names,
                x,
                new CallOutcome(1, gradient, hessian, null, warnings)),
            new MeasuredCall("A#g", "", 1L << 40, names, x, CallOutcome.refusal(2, "no")));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (MeasuredCall call : calls) {
      CallWriter.write(call, bytes);
    }
    assertThat(bytes.toString(UTF_8)).hasLineCount(2).contains("[\"NaN\",\"-Infinity\"]");
    assertThat(read(bytes.toByteArray()))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEveryEncodingAndLineEnd(String charset) throws IOException {
    for (String start : List.of("", "\uFEFF", "\n", "\uFEFF\r\n")) {
      for (String end : List.of("\n", "\r\n", "\r", " \n\t\n\n")) {
        assertThat(read((start + LINE + end + LINE).getBytes(Charset.forName(charset))))
            .extracting(call -> call.inputs().get(0))
            .containsExactly("é}𝛔\"", "é}𝛔\"");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void skipsALastLineThatIsCutAtAnyByte(String name) throws IOException {
    Charset charset = Charset.forName(name);
    byte[] whole = (LINE + "\n" + LINE).getBytes(charset);
    int opened = (LINE + "\n{").getBytes(charset).length;
    for (int length = LINE.getBytes(charset).length; length < whole.length; length++) {
      assertThat(read(Arrays.copyOf(whole, length))).hasSize(1);
      assertThat(skipped.first()).isEqualTo(length < opened ? 0 : 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          []}            | []        | was cut off
          "x":[2]        | "x":[2,]  | not JSON at column
          "x":[2]        | "x":[2,3] | "x" has length 2
          "gradient":[4] | "g":[4]   | no "gradient"
          "value":4      | "value":"4,5" | where a number belongs
          "call":1       | "call":1.5 | where a count belongs
          {"method"      | "method"  | not a JSON object
          """)
  void skipsAndNamesABadLine(String part, String replacement, String reason) throws IOException {
    String text = LINE + "\n\n" + LINE.replace(part, replacement) + "\n" + LINE + "\n?";
    assertThat(read(text.getBytes(UTF_8))).hasSize(2);
    assertThat(skipped.count()).isEqualTo(2);
    assertThat(skipped.first()).isEqualTo(3);
    assertThat(skipped.reason()).contains(reason);
  }

  @Test
  void takesNoWholeLastLineForACutOne() throws IOException {
    read((LINE + "\n{\"method\":\"A#f\"}").getBytes(UTF_8));
    assertThat(skipped).isEqualTo(new SkippedLines(1, 2, "it has no \"inputs\""));
  }

  @Test
  void doesNotGuessACodePage() {
    assertThatThrownBy(() -> read(LINE.getBytes(ISO_8859_1)))
        .isInstanceOf(BadLineException.class)
        .hasMessageContainingAll("line 1", "UTF-8");
  }

  private List<MeasuredCall> read(byte[] bytes) throws IOException {
    List<MeasuredCall> calls = new ArrayList<>();
    try (CallReader reader = new CallReader(Files.write(folder.resolve("calls.jsonl"), bytes))) {
      for (MeasuredCall call = reader.next(); call != null; call = reader.next()) {
        calls.add(call);
      }
      skipped = reader.skipped();
    }
    return calls;
  }
}
