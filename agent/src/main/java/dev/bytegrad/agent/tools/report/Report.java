package dev.bytegrad.agent.tools.report;

import dev.bytegrad.agent.watch.calls.CallReader;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.agent.watch.calls.SkippedLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The summary of a file of calls, whose size does not grow with the file's. */
public final class Report {
  private final Path file;
  private final Map<String, MethodDetails> studies = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private long callsRead;

  private Report(Path file) {
    this.file = file;
  }

  /**
   * Reads a file twice.
   *
   * @param wanted which methods to keep, by {@code Class#name}
   */
  public static Report read(Path file, Predicate<String> wanted) throws IOException {
    Report report = new Report(file);
    FileSurvey survey = report.survey(wanted);
    PageLimits room = PageLimits.among(survey.methods().size());
    survey
        .methods()
        .forEach(method -> report.studies.put(method.title, new MethodDetails(method, room)));
    report.study();
    return report;
  }

  /** How many calls the file has, wanted or not. */
  public long callsRead() {
    return callsRead;
  }

  /** How much the page covers, as in "12 calls of 2 methods". */
  public String extent() {
    long calls = studies.values().stream().mapToLong(study -> study.survey.calls).sum();
    return NumberFormats.count(calls, "call")
        + " of "
        + NumberFormats.count(studies.size(), "method");
  }

  public boolean isEmpty() {
    return studies.isEmpty();
  }

  /** What was left out, in sentences. */
  public List<String> notices() {
    return notices;
  }

  /** Writes the page, which calls the file {@code name}. */
  public void write(String name, Writer out) throws IOException {
    try {
      new ReportPage(new Html(out)).write(name, this, List.copyOf(studies.values()));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private FileSurvey survey(Predicate<String> wanted) throws IOException {
    FileSurvey survey = new FileSurvey();
    try (CallReader calls = new CallReader(file)) {
      for (MeasuredCall call = calls.next(); call != null; call = calls.next()) {
        callsRead++;
        if (wanted.test(call.method())) {
          survey.add(call);
        }
      }
      if (calls.skipped().count() > 0) {
        notices.add(notice(calls.skipped()));
      }
    }
    if (survey.leftOut() > 0) {
      notices.add(
          "A page holds "
              + NumberFormats.count(FileSurvey.MOST_METHODS, "method")
              + ", so it lacks "
              + NumberFormats.count(survey.leftOut(), "call")
              + " of later ones. Choose with --only.");
    }
    return survey;
  }

  private static String notice(SkippedLines skipped) {
    return "Skipped %s. %s line %s: %s."
        .formatted(
            NumberFormats.count(skipped.count(), "bad line"),
            skipped.count() == 1 ? "It is" : "The first is",
            skipped.first(),
            skipped.reason());
  }

  /** Stops where the survey did, since the application may still be adding calls. */
  private void study() throws IOException {
    try (CallReader calls = new CallReader(file)) {
      for (long i = 0; i < callsRead; i++) {
        MeasuredCall call = calls.next();
        if (call == null) {
          throw new IOException(file + " became shorter while it was read. Try again.");
        }
        MethodDetails study = studies.get(MethodSurvey.titleOf(call));
        if (study != null) {
          study.add(call);
        }
      }
    }
  }
}
