package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Effort;
import dev.bytegrad.benchmarks.measure.Jvms;
import dev.bytegrad.benchmarks.measure.Meter;
import dev.bytegrad.benchmarks.workloads.Subject;
import java.util.List;
import java.util.Set;

/** What the user chose to measure, and the means to do it. */
public record BenchmarkPlan(
    List<Subject> subjects, Set<Contender> contenders, Effort effort, Jvms jvms, Meter meter) {
  /** The targets are stated for the built-in workloads, not for a user's method. */
  boolean hasTargets() {
    return subjects.stream().allMatch(Subject::isBuiltIn);
  }

  static List<String> encode(List<Subject> subjects) {
    return subjects.stream().map(Subject::encode).toList();
  }
}
