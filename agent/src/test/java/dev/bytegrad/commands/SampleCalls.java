package dev.bytegrad.commands;

import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** Makes files of calls for reports to read. */
final class SampleCalls {
  private SampleCalls() {}

  /** Writes the calls numbered from 1 to {@code count}. */
  static Path write(Path file, int count, IntFunction<MeasuredCall> calls) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int number = 1; number <= count; number++) {
        CallWriter.write(calls.apply(number), out);
      }
    }
    return file;
  }

  /** A call of a linear function. */
  static MeasuredCall linear(int number, List<String> inputs, double[] x, double... weights) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += weights[i] * x[i];
    }
    return new MeasuredCall(
        "A#f", "", number, inputs, x, new CallOutcome(value, weights, null, null, List.of()));
  }

  /** The words of a page, with one space for any markup between them. */
  static String text(String page) {
    return page.substring(page.indexOf("<body>")).replaceAll("(<[^>]*>|\\s)++", " ");
  }
}
