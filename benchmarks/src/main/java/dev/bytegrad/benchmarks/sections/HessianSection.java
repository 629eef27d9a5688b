package dev.bytegrad.benchmarks.sections;

import static dev.bytegrad.benchmarks.contenders.Contender.ADOLC;
import static dev.bytegrad.benchmarks.contenders.Contender.DERIVATIVE_STRUCTURE;
import static dev.bytegrad.benchmarks.contenders.Contender.HESSIAN;
import static dev.bytegrad.benchmarks.contenders.Contender.HESSIAN_TIMES;
import static dev.bytegrad.benchmarks.contenders.Contender.SPARSE_HESSIAN;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The cost of a whole Hessian, recording included. */
final class HessianSection {
  private static final Map<String, Double> TARGETS =
      Map.of("option", 100.0, "paths", 350.0, "cluster", 1500.0, "rosenbrock", 1000.0);

  private HessianSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    SectionReport report = new SectionReport();
    add(report, plan, "Dense", Set.of(), HESSIAN, ADOLC, DERIVATIVE_STRUCTURE);
    add(report, plan, "Sparse", Set.of(HESSIAN_TIMES), SPARSE_HESSIAN);
    return report.markdown().isEmpty()
        ? report.add("None of the chosen contenders computes a Hessian of the chosen workloads.")
        : report;
  }

  /** Adds the tables of one form of the Hessian. The first contender is bytegrad. */
  private static void add(
      SectionReport report,
      BenchmarkPlan plan,
      String form,
      Set<Contender> witnesses,
      Contender... contenders)
      throws IOException {
    List<Subject> subjects = plan.subjects().stream().filter(contenders[0]::takes).toList();
    List<Contender> wanted = Stream.of(contenders).filter(plan.contenders()::contains).toList();
    if (subjects.isEmpty() || wanted.isEmpty()) {
      return;
    }
    Contest contest = new Contest(plan.meter(), subjects, wanted);
    contest.check(witnesses);
    contest.time();
    TextTable table = new TextTable(contest.header());
    for (Contender contender : contest.rivals()) {
      Map<String, Double> ratios = contest.ratios(contender);
      table.row(contest.row(contender.label(), ratios));
      if (contender == contenders[0] && plan.hasTargets()) {
        Stream<String> verdicts = ratios.entrySet().stream().map(HessianSection::verdict);
        table.row(Stream.concat(Stream.of("target"), verdicts).toList());
      }
    }
    contest.addDetails(
        report.add(form + ": time with recording, over that of the plain function:", table));
  }

  private static String verdict(Map.Entry<String, Double> ratio) {
    double target = TARGETS.getOrDefault(ratio.getKey(), Double.NaN);
    return Figures.count(target) + ": " + Figures.verdict(ratio.getValue() <= target);
  }
}
