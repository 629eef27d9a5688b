package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.libraries.LibraryWorkload;
import dev.bytegrad.benchmarks.measure.HarnessException;
import dev.bytegrad.benchmarks.measure.Jvms;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.probes.RuleProbe;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The gradients of functions whose work lies in a library that has rules. */
final class RuleSection {
  /** What a central difference is good for. */
  private static final double TOLERANCE = 1e-4;

  private RuleSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    TextTable table = new TextTable("", "-Xmx", "plain call", "gradient", "ratio", "target");
    List<LibraryWorkload> workloads = LibraryWorkload.all();
    for (int number = 0; number < workloads.size(); number++) {
      addRow(table, plan, number, workloads.get(number));
    }
    return new SectionReport()
        .add("The time of a gradient, over that of a plain call without the agent:", table);
  }

  private static void addRow(
      TextTable table, BenchmarkPlan plan, int number, LibraryWorkload workload)
      throws IOException {
    List<Readings> plain = new ArrayList<>();
    List<Readings> gradients = new ArrayList<>();
    Jvms jvms = plan.jvms().with("-Xmx" + workload.heap());
    String seconds = plan.effort().quick() ? "0.5" : "2";
    for (int fork = 0; fork < plan.effort().forks(); fork++) {
      plain.add(jvms.probe(Host.JVM, RuleProbe.class, List.of("" + number, "false", seconds)));
      if (plain.get(0).one("available") == 0) {
        table.row(
            workload.title(),
            workload.heap(),
            "not installed",
            Figures.NONE,
            Figures.NONE,
            Figures.NONE);
        return;
      }
      gradients.add(jvms.probe(Host.AGENT, RuleProbe.class, List.of("" + number, "true", seconds)));
    }
    requireAgreement(workload, plain.get(0), gradients.get(0));
    double ratio = timing(gradients).over(timing(plain));
    table.row(
        workload.title(),
        workload.heap(),
        Contest.describe(timing(plain)),
        Contest.describe(timing(gradients)),
        Figures.number(ratio),
        workload.target() == 0
            ? Figures.NONE
            : workload.target() + ": " + Figures.verdict(ratio <= workload.target()));
  }

  private static Timing timing(List<Readings> forks) {
    return Timing.of(
        forks.stream().flatMapToDouble(fork -> Arrays.stream(fork.all("nanos"))).toArray());
  }

  private static void requireAgreement(
      LibraryWorkload workload, Readings plain, Readings gradient) {
    double slope = plain.one("slope");
    if (plain.one("value") != gradient.one("value")
        || !(Math.abs(gradient.one("slope") - slope) <= TOLERANCE * Math.abs(slope))) {
      throw new HarnessException(
          "For %s the value and slope are %s and %s by bytegrad, but %s and %s by plain calls."
              .formatted(
                  workload.title(),
                  gradient.one("value"),
                  gradient.one("slope"),
                  plain.one("value"),
                  slope));
    }
  }
}
