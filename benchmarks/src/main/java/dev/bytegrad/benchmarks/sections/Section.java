package dev.bytegrad.benchmarks.sections;

import dev.bytegrad.benchmarks.report.SectionReport;
import java.io.IOException;
import java.util.Locale;

/** A group of measurements that can be run alone. */
public enum Section {
  GRADIENT("Gradients and the idle agent", true),
  STARTUP("Start-up", true),
  HOST("The rest of the application", false),
  MEMORY("Memory", true),
  SCALING("Ten times the work", false),
  HESSIAN("Hessians", true),
  PRODUCTS("Hessian-vector products", true),
  SPARSITY("Growth of sparse matrices", false),
  CHECKPOINTING("Checkpointing", false),
  RULES("Libraries with rules", false),
  VERIFY("Verifying", true);

  private final String title;
  private final boolean takesAnyMethod;

  Section(String title, boolean takesAnyMethod) {
    this.title = title;
    this.takesAnyMethod = takesAnyMethod;
  }

  public String title() {
    return title;
  }

  /** Whether it can measure a user's method too. */
  public boolean takesAnyMethod() {
    return takesAnyMethod;
  }

  public SectionReport run(BenchmarkPlan plan) throws IOException {
    return switch (this) {
      case GRADIENT -> GradientSection.run(plan);
      case STARTUP -> StartupSection.run(plan);
      case HOST -> HostSection.run(plan);
      case MEMORY -> MemorySection.run(plan);
      case SCALING -> ScalingSection.run(plan);
      case HESSIAN -> HessianSection.run(plan);
      case PRODUCTS -> ProductSection.run(plan);
      case SPARSITY -> SparsitySection.run(plan);
      case CHECKPOINTING -> CheckpointSection.run(plan);
      case RULES -> RuleSection.run(plan);
      case VERIFY -> VerifySection.run(plan);
    };
  }

  /** Its name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
