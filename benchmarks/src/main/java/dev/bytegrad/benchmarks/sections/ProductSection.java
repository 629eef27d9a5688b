package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.measure.Trial;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.List;

/** The cost of a Hessian-vector product, in reverse sweeps of the same recording. */
final class ProductSection {
  private static final int TARGET = 4;

  private ProductSection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    TextTable table =
        new TextTable(
            "", "gradient()", "hessianTimes(v)", "ratio", "target: " + TARGET + " or less");
    for (Subject subject : plan.subjects()) {
      Trial reverse = new Trial(Contender.REVERSE_SWEEP, subject);
      Trial times = new Trial(Contender.HESSIAN_TIMES, subject);
      plan.meter().timeInTurns(List.of(reverse, times));
      Timing sweep = plan.meter().time(reverse);
      Timing product = plan.meter().time(times);
      table.row(
          subject.name(),
          Contest.describe(sweep),
          Contest.describe(product),
          Figures.number(product.over(sweep)),
          Figures.verdict(product.over(sweep) <= TARGET));
    }
    return new SectionReport().add("Repeated calls on one recording:", table);
  }
}
