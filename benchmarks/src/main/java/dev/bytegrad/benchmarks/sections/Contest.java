package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Agreement;
import dev.bytegrad.benchmarks.measure.Meter;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.measure.Trial;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Contenders that compute the same derivative, checked and then timed against the plain call. */
final class Contest {
  private static final Set<Contender> VALUES = Set.of(Contender.PLAIN, Contender.IDLE);

  private final Meter meter;
  private final List<Subject> subjects;
  private final Set<Contender> contenders = EnumSet.of(Contender.PLAIN);
  private final List<String> skipped = new ArrayList<>();
  private final Map<Trial, Timing> timings = new LinkedHashMap<>();

  Contest(Meter meter, List<Subject> subjects, Collection<Contender> wanted) {
    this.meter = meter;
    this.subjects = subjects;
    for (Contender contender : wanted) {
      if (subjects.stream().anyMatch(contender::takes)) {
        meter
            .obstacle(contender)
            .ifPresentOrElse(
                reason -> skipped.add(contender.label() + " was skipped: " + reason),
                () -> contenders.add(contender));
      }
    }
  }

  /** Fails unless all give the same answers. Witnesses take part in this, but are not timed. */
  void check(Set<Contender> witnesses) throws IOException {
    Set<Contender> all = EnumSet.copyOf(contenders);
    all.addAll(witnesses);
    List<Trial> trials = trials(all);
    Map<Trial, double[]> answers = meter.answers(trials);
    for (Subject subject : subjects) {
      List<Trial> own = trials.stream().filter(t -> t.subject().equals(subject)).toList();
      double value = Objects.requireNonNull(answers.get(new Trial(Contender.PLAIN, subject)))[0];
      Agreement.require(select(own, answers, VALUES::contains), value);
      Agreement.require(select(own, answers, c -> !VALUES.contains(c)), value);
    }
  }

  /** Times a workload's contenders in a row, so that a drift of the machine moves them alike. */
  void time() throws IOException {
    meter.timeInTurns(trials(contenders));
    for (Trial trial : trials(contenders)) {
      timings.put(trial, meter.time(trial));
    }
  }

  /** The contenders that ran, but for the plain call. */
  List<Contender> rivals() {
    return contenders.stream().filter(c -> c != Contender.PLAIN).toList();
  }

  /** The contender's time over the plain call's, by the name of each workload that it ran. */
  Map<String, Double> ratios(Contender contender) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      Timing timing = timings.get(new Trial(contender, subject));
      Timing plain = timings.get(new Trial(Contender.PLAIN, subject));
      if (timing != null && plain != null) {
        ratios.put(subject.name(), timing.over(plain));
      }
    }
    return ratios;
  }

  /** A label, then a cell for each workload. */
  List<String> row(String label, Map<String, Double> figures) {
    List<String> row = new ArrayList<>(List.of(label));
    subjects.forEach(s -> row.add(Figures.number(figures.getOrDefault(s.name(), Double.NaN))));
    return row;
  }

  List<String> header() {
    List<String> header = new ArrayList<>(List.of(""));
    subjects.forEach(subject -> header.add(subject.name()));
    return header;
  }

  /** Adds the times behind the ratios, and why a contender is missing. */
  SectionReport addDetails(SectionReport report) {
    TextTable table = new TextTable(header());
    for (Contender contender : contenders) {
      List<String> row = new ArrayList<>(List.of(contender.label()));
      for (Subject subject : subjects) {
        Timing timing = timings.get(new Trial(contender, subject));
        row.add(timing == null ? Figures.NONE : describe(timing));
      }
      table.row(row);
    }
    report.add("Time of one call, with the spread of its iterations:", table);
    skipped.forEach(report::add);
    return report;
  }

  static String describe(Timing timing) {
    String spread =
        Double.isNaN(timing.spread()) ? "" : " (" + Figures.percent(timing.spread()) + ")";
    return Figures.duration(timing.nanos()) + spread;
  }

  private List<Trial> trials(Set<Contender> chosen) {
    return subjects.stream()
        .flatMap(s -> chosen.stream().filter(c -> c.takes(s)).map(c -> new Trial(c, s)))
        .toList();
  }

  private static Map<Trial, double[]> select(
      List<Trial> trials, Map<Trial, double[]> answers, Predicate<Contender> wanted) {
    Map<Trial, double[]> selected = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (wanted.test(trial.contender())) {
        selected.put(trial, Objects.requireNonNull(answers.get(trial)));
      }
    }
    return selected;
  }
}
