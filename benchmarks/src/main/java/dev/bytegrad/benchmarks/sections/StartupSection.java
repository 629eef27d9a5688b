package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.measure.HarnessException;
import dev.bytegrad.benchmarks.measure.Machine;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.probes.FirstGradientProbe;
import dev.bytegrad.benchmarks.probes.LibraryProgram;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.probes.SmallProgram;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the agent adds to the time of whole programs, and the wait for a first gradient. */
final class StartupSection {
  private static final double ALLOWANCE_NANOS = 200e6;
  private static final int CLASSES = 5000;

  private StartupSection() {}

  private interface TimedProgram {
    void run(Host host) throws IOException;
  }

  private record Pair(Timing without, Timing with) {
    double added() {
      return with.nanos() - without.nanos();
    }
  }

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    TextTable table = new TextTable("", "no agent", "agent", "added", "target", "");
    Pair small =
        alternate(
            plan.effort().repeats(9), host -> plan.jvms().run(host, SmallProgram.class, List.of()));
    table.row(
        "a small program",
        Contest.describe(small.without()),
        Contest.describe(small.with()),
        Figures.duration(small.added()),
        "200 ms or less",
        Figures.verdict(small.added() <= ALLOWANCE_NANOS));
    Pair large = libraries(plan);
    double share = Math.max(0, large.added() - ALLOWANCE_NANOS) / large.without().nanos();
    table.row(
        "loading " + Figures.count(CLASSES) + " library classes",
        Contest.describe(large.without()),
        Contest.describe(large.with()),
        Figures.duration(large.added()) + ": " + Figures.percent(share) + " beyond 200 ms",
        "25% or less",
        Figures.verdict(share <= 0.25));
    return new SectionReport()
        .add("From the start of a JVM to its exit, with the spread of the runs:", table)
        .add("The first gradient in a fresh JVM:", firstGradients(plan));
  }

  private static Pair libraries(BenchmarkPlan plan) throws IOException {
    Path jar = Machine.harness();
    Path names = Files.write(plan.jvms().scratch().newFile(), LibraryClasses.in(jar));
    List<String> arguments = List.of(jar.toString(), names.toString(), Integer.toString(CLASSES));
    Set<Double> failures = new HashSet<>();
    return alternate(
        plan.effort().repeats(5),
        host -> {
          Readings readings = plan.jvms().probe(host, LibraryProgram.class, arguments);
          failures.add(readings.one("failed"));
          if (readings.one("loaded") < CLASSES) {
            throw new HarnessException(jar + " holds fewer than " + CLASSES + " library classes.");
          }
          if (failures.size() > 1) {
            throw new HarnessException(
                "The agent changes how many library classes fail to load: " + failures);
          }
        });
  }

  /** Takes turns, so that a drift of the machine moves both alike. */
  private static Pair alternate(int repeats, TimedProgram program) throws IOException {
    double[] without = new double[repeats];
    double[] with = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      without[i] = nanos(program, Host.JVM);
      with[i] = nanos(program, Host.AGENT);
    }
    return new Pair(Timing.of(without), Timing.of(with));
  }

  private static double nanos(TimedProgram program, Host host) throws IOException {
    long start = System.nanoTime();
    program.run(host);
    return (double) (System.nanoTime() - start);
  }

  private static TextTable firstGradients(BenchmarkPlan plan) throws IOException {
    TextTable table = new TextTable("", "time", "target", "");
    for (Subject subject : plan.subjects()) {
      double[] samples = new double[plan.effort().repeats(1)];
      for (int i = 0; i < samples.length; i++) {
        samples[i] =
            plan.jvms()
                .probe(Host.AGENT, FirstGradientProbe.class, List.of(subject.encode()))
                .one("nanos");
      }
      double nanos = Timing.of(samples).nanos();
      table.row(subject.name(), Figures.duration(nanos), "under 1 s", Figures.verdict(nanos < 1e9));
    }
    return table;
  }
}
