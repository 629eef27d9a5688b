package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.measure.HarnessException;
import dev.bytegrad.benchmarks.measure.Jvms;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.probes.BystanderProbe;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.probes.RunningMethodProbe;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.PassiveLoad;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a recording costs the code that nobody differentiates. */
final class HostSection {
  private static final double DURING = 2;
  private static final double AFTER = 1.1;

  private HostSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    return new SectionReport()
        .add(
            "Loops that are running when their class is first recorded. Time afterwards, over that before:",
            running(plan))
        .add(
            "Passive work during and after another thread's recording, over its time before:",
            bystanders(plan));
  }

  private static TextTable running(BenchmarkPlan plan) throws IOException {
    TextTable table = new TextTable("", "recorded by", "after", "target: 1.1 or less");
    for (boolean watched : new boolean[] {false, true}) {
      List<Readings> forks = new ArrayList<>();
      for (int fork = 0; fork < plan.effort().forks(); fork++) {
        forks.add(runningMethods(plan, watched));
      }
      for (String loop : List.of("integers", "simulation")) {
        double after = fastest(forks, loop, 1) / fastest(forks, loop, 0);
        table.row(
            loop.equals("integers") ? "an integer loop in main" : "another thread's simulation",
            watched ? "watch" : "the API",
            Figures.number(after),
            Figures.verdict(after <= AFTER));
      }
    }
    return table;
  }

  private static Readings runningMethods(BenchmarkPlan plan, boolean watched) throws IOException {
    Jvms jvms = plan.jvms();
    List<String> arguments = List.of(Boolean.toString(watched), phaseMillis(plan));
    if (!watched) {
      return jvms.probe(Host.AGENT, RunningMethodProbe.class, arguments);
    }
    Path calls = jvms.scratch().newFile();
    String flag =
        "-javaagent:" + jvms.agent() + "=watch=" + RunningMethodProbe.FUNCTION + ",out=" + calls;
    Readings readings = jvms.with(flag).probe(Host.JVM, RunningMethodProbe.class, arguments);
    if (!Files.readString(calls).contains("gradient")) {
      throw new HarnessException("The watched method was not recorded.");
    }
    return readings;
  }

  private static TextTable bystanders(BenchmarkPlan plan) throws IOException {
    TextTable table =
        new TextTable("", "during", "target: 2 or less", "after", "target: 1.1 or less");
    for (PassiveLoad load : PassiveLoad.values()) {
      List<Readings> forks = new ArrayList<>();
      for (int fork = 0; fork < plan.effort().forks(); fork++) {
        forks.add(
            plan.jvms()
                .probe(Host.AGENT, BystanderProbe.class, List.of(load.name(), phaseMillis(plan))));
      }
      double during = fastest(forks, "during", 0) / fastest(forks, "before", 0);
      double after = fastest(forks, "after", 0) / fastest(forks, "before", 0);
      table.row(
          load.title(),
          Figures.number(during),
          Figures.verdict(during <= DURING),
          Figures.number(after),
          Figures.verdict(after <= AFTER));
    }
    return table;
  }

  private static String phaseMillis(BenchmarkPlan plan) {
    return plan.effort().quick() ? "1000" : "2500";
  }

  private static double fastest(List<Readings> forks, String key, int position) {
    return Timing.fastest(forks.stream().mapToDouble(fork -> fork.all(key)[position]).toArray())
        .nanos();
  }
}
