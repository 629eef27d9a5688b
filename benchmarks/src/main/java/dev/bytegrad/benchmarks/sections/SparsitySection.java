package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.benchmarks.measure.Trial;
import dev.bytegrad.benchmarks.report.Figures;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.workloads.Arrowhead;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;

/** How the time of a sparse matrix grows from 10⁴ to 10⁶ inputs. */
final class SparsitySection {
  /** Linear growth has the exponent 1. The rest allows for falling out of the caches. */
  private static final double TARGET = 1.2;

  private SparsitySection() {}

  static SectionReport run(BenchmarkPlan plan) throws IOException {
    TextTable table =
        new TextTable(
            "inputs",
            "10,000",
            "100,000",
            "1,000,000",
            "exponent",
            "target: " + TARGET + " or less");
    addRow(table, plan, Contender.SPARSE_HESSIAN, Subject.builtIn("rosenbrock"));
    addRow(table, plan, Contender.SPARSE_JACOBIAN, Subject.builtIn(Arrowhead.NAME));
    return new SectionReport()
        .add("Time with recording, and the power of the number of inputs that it follows:", table);
  }

  private static void addRow(
      TextTable table, BenchmarkPlan plan, Contender contender, Subject subject)
      throws IOException {
    Timing small = plan.meter().time(new Trial(contender, subject));
    Timing medium = plan.meter().time(new Trial(contender, subject.times(10)));
    Timing large = plan.meter().time(new Trial(contender, subject.times(100)));
    double exponent = Math.log10(large.over(small)) / 2;
    table.row(
        contender.label() + " of " + subject,
        Contest.describe(small),
        Contest.describe(medium),
        Contest.describe(large),
        Figures.number(exponent),
        Figures.verdict(exponent <= TARGET));
  }
}
