package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.probes.AllocationProbe;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.probes.TapeProbe;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.List;

/** The size of the first-order tape, and the garbage that a gradient makes. */
final class MemorySection {
  private MemorySection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    List<String> subjects = BenchmarkPlan.encode(plan.subjects());
    Readings tape = plan.jvms().probe(Host.AGENT, TapeProbe.class, subjects);
    double[] allocated =
        plan.jvms()
            .with("-XX:-DoEscapeAnalysis")
            .probe(Host.AGENT, AllocationProbe.class, subjects)
            .all("bytes");
    TextTable table =
        new TextTable(
            "",
            "operations",
            "tape",
            "bytes an operation",
            "target: 24 or less",
            "allocated",
            "target: none");
    for (int i = 0; i < subjects.size(); i++) {
      double operations = tape.all("operations")[i];
      double bytes = tape.all("bytes")[i];
      table.row(
          plan.subjects().get(i).name(),
          Figures.count(operations),
          Figures.bytes(bytes),
          Figures.number(bytes / operations),
          operations == 0 ? Figures.NONE : Figures.verdict(bytes <= 24 * operations),
          Figures.bytes(allocated[i]),
          Figures.verdict(allocated[i] <= 0));
    }
    return new SectionReport()
        .add(
            "The tape of one `valueAndGradient`, and what a warm call allocates beyond the function's own objects:",
            table);
  }
}
