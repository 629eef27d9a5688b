package dev.bytegrad.benchmarks.sections;

import static dev.bytegrad.benchmarks.contenders.Contender.ADJOINT;
import static dev.bytegrad.benchmarks.contenders.Contender.DIFFERENCES;
import static dev.bytegrad.benchmarks.contenders.Contender.GRADIENT;
import static dev.bytegrad.benchmarks.contenders.Contender.HIPPARCHUS;
import static dev.bytegrad.benchmarks.contenders.Contender.IDLE;
import static dev.bytegrad.benchmarks.contenders.Contender.STAN;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.report.Chart;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.Workloads;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The cost of a gradient by each method, and of an agent that has nothing to do. */
final class GradientSection {
  /**
   * A target, not a contender: CoDiPack 3.1.1 over the plain Java function, in a run of its own.
   */
  private static final Map<String, Double> CODIPACK =
      Map.of(
          "option",
          6.0,
          "rosenbrock",
          40.0,
          "burgers",
          15.1,
          "mixture",
          15.1,
          "network",
          15.8,
          "paths",
          3.8,
          "cluster",
          24.0);

  private GradientSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    List<Contender> wanted =
        Stream.of(IDLE, GRADIENT, ADJOINT, STAN, HIPPARCHUS, DIFFERENCES)
            .filter(plan.contenders()::contains)
            .toList();
    Contest contest = new Contest(plan.meter(), plan.subjects(), wanted);
    // A run of bytegrad alone still needs something to be checked against.
    contest.check(plan.hasTargets() && wanted.contains(GRADIENT) ? Set.of(DIFFERENCES) : Set.of());
    contest.time();
    SectionReport report =
        new SectionReport()
            .add("Time over that of the plain function without the agent:", ratios(contest, plan));
    if (plan.hasTargets()) {
      report.add("Against the targets:", targets(contest));
    }
    return contest.addDetails(report).add(chart(contest, plan));
  }

  private static TextTable ratios(Contest contest, BenchmarkPlan plan) {
    boolean several = plan.subjects().size() > 1;
    List<String> header = contest.header();
    if (several) {
      header.add("geometric mean");
    }
    TextTable table = new TextTable(header);
    for (Contender contender : contest.rivals()) {
      Map<String, Double> ratios = contest.ratios(contender);
      List<String> row = contest.row(contender.label(), ratios);
      if (several) {
        String part = ratios.size() < plan.subjects().size() ? " (of " + ratios.size() + ")" : "";
        row.add(Figures.number(Figures.geometricMean(ratios.values())) + part);
      }
      table.row(row);
      if (contender == GRADIENT && plan.hasTargets()) {
        table.row(contest.row("target: CoDiPack, not run here", CODIPACK));
      }
    }
    return table;
  }

  private static TextTable targets(Contest contest) {
    TextTable table = new TextTable("", "measured", "target", "");
    Map<String, Double> gradient = contest.ratios(GRADIENT);
    if (!gradient.isEmpty()) {
      addMean(table, "valueAndGradient", gradient, 8);
      List<String> slower =
          gradient.entrySet().stream()
              .filter(e -> e.getValue() > CODIPACK.getOrDefault(e.getKey(), 0.0))
              .map(Map.Entry::getKey)
              .toList();
      table.row(
          "workloads above CoDiPack's ratio",
          slower.isEmpty() ? "none" : String.join(", ", slower),
          "none",
          Figures.verdict(slower.isEmpty()));
    }
    Map<String, Double> idle = contest.ratios(IDLE);
    if (!idle.isEmpty()) {
      addMean(table, "idle agent", idle, 1.10);
      double worst = Collections.max(idle.values());
      table.row(
          "idle agent, worst workload",
          Figures.number(worst),
          "1.25 or less",
          Figures.verdict(worst <= 1.25));
    }
    return table;
  }

  /** The target for a mean holds for all the workloads together, so a part gets no verdict. */
  private static void addMean(
      TextTable table, String what, Map<String, Double> ratios, double target) {
    double mean = Figures.geometricMean(ratios.values());
    String verdict =
        ratios.size() == Workloads.NAMES.size()
            ? Figures.verdict(mean <= target)
            : "needs all workloads";
    table.row(
        what + ", geometric mean",
        Figures.number(mean),
        Figures.number(target) + " or less",
        verdict);
  }

  private static Chart chart(Contest contest, BenchmarkPlan plan) {
    return new Chart(
        "Time of a gradient over that of the plain Java function (logarithmic; shorter is better)",
        plan.subjects().stream().map(Subject::name).toList(),
        contest.rivals().stream()
            .filter(c -> c != IDLE)
            .map(c -> new Chart.Series(c.label(), contest.ratios(c)))
            .toList());
  }
}
