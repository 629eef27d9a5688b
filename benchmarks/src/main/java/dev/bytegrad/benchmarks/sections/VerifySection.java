package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender.Host;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.probes.Readings;
import dev.bytegrad.benchmarks.probes.VerifyProbe;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cost of {@code verify}, in gradients of the same function in the same JVM. */
final class VerifySection {
  private static final int TARGET = 15;

  /** The target is for a smooth function with so many inputs. */
  private static final int TARGET_INPUTS = 10_000;

  private VerifySection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    TextTable table =
        new TextTable("", "inputs", "confirmed", "calls", "gradient", "verify", "ratio", "target");
    for (Subject subject : plan.subjects()) {
      List<String> arguments = List.of(subject.encode(), plan.effort().quick() ? "0.5" : "2");
      List<Readings> forks = new ArrayList<>();
      for (int fork = 0; fork < plan.effort().forks(); fork++) {
        forks.add(plan.jvms().probe(Host.AGENT, VerifyProbe.class, arguments));
      }
      table.row(row(subject, forks));
    }
    return new SectionReport().add("The time of verify, over that of valueAndGradient:", table);
  }

  private static List<String> row(Subject subject, List<Readings> forks) {
    Readings first = forks.get(0);
    Timing gradient = timing(forks, "gradient");
    Timing verify = timing(forks, "verify");
    double ratio = verify.over(gradient);
    boolean hasTarget = subject.isBuiltIn() && first.one("inputs") >= TARGET_INPUTS;
    return List.of(
        subject.toString(),
        Figures.count((int) first.one("inputs")),
        first.one("confirmed") == 1 ? "yes" : "no",
        Figures.count((int) first.one("calls")),
        Contest.describe(gradient),
        Contest.describe(verify),
        Figures.number(ratio),
        hasTarget ? TARGET + ": " + Figures.verdict(ratio <= TARGET) : Figures.NONE);
  }

  private static Timing timing(List<Readings> forks, String key) {
    return Timing.of(
        forks.stream().flatMapToDouble(fork -> Arrays.stream(fork.all(key))).toArray());
  }
}
