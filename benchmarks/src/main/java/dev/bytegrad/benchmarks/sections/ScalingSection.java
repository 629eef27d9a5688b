package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.measure.Trial;
import dev.bytegrad.benchmarks.probes.TapeProbe;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.Workloads;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.List;

/** How the time and the tape of a gradient grow with the work. */
final class ScalingSection {
  private ScalingSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    List<Subject> small = plan.subjects().stream().filter(s -> Workloads.scales(s.name())).toList();
    if (small.isEmpty()) {
      return new SectionReport().add("None of the chosen workloads has a size that can grow.");
    }
    List<Subject> large = small.stream().map(subject -> subject.times(10)).toList();
    double[] smallTapes = tapes(plan, small);
    double[] largeTapes = tapes(plan, large);
    TextTable table =
        new TextTable(
            "", "time", "growth", "target: 15 or less", "tape", "growth", "target: 11 or less");
    for (int i = 0; i < small.size(); i++) {
      Timing before = plan.meter().time(new Trial(Contender.GRADIENT, small.get(i)));
      Timing after = plan.meter().time(new Trial(Contender.GRADIENT, large.get(i)));
      double time = after.over(before);
      double memory = largeTapes[i] / smallTapes[i];
      table.row(
          small.get(i).name(),
          Contest.describe(after),
          Figures.number(time),
          Figures.verdict(time <= 15),
          Figures.bytes(largeTapes[i]),
          Figures.number(memory),
          Figures.verdict(memory <= 11));
    }
    return new SectionReport()
        .add(
            "`valueAndGradient` on ten times the work, and its growth from the usual size:", table);
  }

  private static double[] tapes(BenchmarkPlan plan, List<Subject> subjects) throws IOException {
    return plan.jvms()
        .probe(Host.AGENT, TapeProbe.class, BenchmarkPlan.encode(subjects))
        .all("bytes");
  }
}
