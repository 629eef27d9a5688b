package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.measure.HarnessException;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.probes.LoopProbe;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The time and memory of {@code iterate}, beside a recording of every step. */
final class CheckpointSection {
  private static final int TARGET = 2;

  private CheckpointSection() {}

  private record LoopRun(boolean iterate, int steps, String heap, List<Readings> forks) {
    LoopRun(boolean iterate, int steps, String heap) {
      this(iterate, steps, heap, new ArrayList<>());
    }

    void fork(BenchmarkPlan plan) throws IOException {
      int calls = plan.effort().repeats(Math.max(3, 30_000 / steps)) / plan.effort().forks();
      List<String> arguments = List.of("" + iterate, "" + steps, "" + calls);
      forks.add(plan.jvms().with("-Xmx" + heap).probe(Host.AGENT, LoopProbe.class, arguments));
    }

    Readings readings() {
      return forks.get(0);
    }

    Timing step() {
      return Timing.of(
          forks.stream().flatMapToDouble(fork -> Arrays.stream(fork.all("nanos"))).toArray());
    }
  }

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    LoopRun brief = new LoopRun(false, 1_000, "3g");
    LoopRun whole = new LoopRun(false, 10_000, "3g");
    LoopRun same = new LoopRun(true, 10_000, "256m");
    List<LoopRun> runs = List.of(brief, whole, same, new LoopRun(true, 100_000, "256m"));
    for (int fork = 0; fork < plan.effort().forks(); fork++) {
      for (LoopRun run : runs) {
        run.fork(plan);
      }
    }
    requireSameGradient(whole, same);
    return report(runs, brief.step().over(whole.step()) < 1 ? brief.step() : whole.step());
  }

  private static SectionReport report(List<LoopRun> runs, Timing unit) {
    TextTable table =
        new TextTable(
            "",
            "steps",
            "-Xmx",
            "peak memory",
            "a step",
            "ratio",
            "target: " + TARGET + " or less");
    for (LoopRun run : runs) {
      double ratio = run.step().over(unit);
      table.row(
          run.iterate() ? "iterate" : "plain loop",
          Figures.count(run.steps()),
          run.heap(),
          Figures.bytes(run.readings().one("bytes")),
          Contest.describe(run.step()),
          Figures.number(ratio),
          run.iterate() ? Figures.verdict(ratio <= TARGET) : Figures.NONE);
    }
    return new SectionReport()
        .add(
            "The gradient of a stencil of 1,000 cells. The ratio is to the faster plain loop:",
            table);
  }

  private static void requireSameGradient(LoopRun plain, LoopRun checkpointed) {
    double[] expected = plain.readings().all("gradient");
    double[] actual = checkpointed.readings().all("gradient");
    double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= 1e-9 * largest)) {
        throw new HarnessException(
            "The gradients disagree in entry %d: %s with iterate, %s without."
                .formatted(i, actual[i], expected[i]));
      }
    }
  }
}
