package dev.bytegrad.benchmarks.contenders;

import dev.bytegrad.benchmarks.workloads.Arrowhead;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.Workload;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Something that is timed on a workload. */
public enum Contender {
  PLAIN("plain, no agent", Host.JVM),
  IDLE("plain, idle agent", Host.AGENT),
  GRADIENT("bytegrad valueAndGradient", Host.AGENT),
  ADJOINT("explicit adjoint", Host.JVM, "burgers", "network"),
  STAN("Stan Math (C++)", Host.NATIVE),
  // Forward mode costs in proportion to the inputs: these have fewer than 400.
  HIPPARCHUS("Hipparchus Gradient", Host.JVM, "option", "burgers", "paths", "cluster"),
  DIFFERENCES("finite differences", Host.JVM),
  HESSIAN("bytegrad hessian", Host.AGENT, "option", "paths", "cluster"),
  ADOLC("ADOL-C hessian (C++)", Host.NATIVE, "option", "paths", "cluster"),
  // Each value of cluster would carry 70,000 derivatives.
  DERIVATIVE_STRUCTURE("Hipparchus DerivativeStructure", Host.JVM, "option", "paths"),
  SPARSE_HESSIAN("bytegrad sparseHessian", Host.AGENT, "rosenbrock"),
  SPARSE_JACOBIAN("bytegrad sparseJacobian", Host.AGENT, Arrowhead.NAME),
  REVERSE_SWEEP("bytegrad Recording.gradient", Host.AGENT),
  HESSIAN_TIMES("bytegrad hessianTimes", Host.AGENT);

  /** Where a contender runs. */
  public enum Host {
    JVM,
    AGENT,
    NATIVE
  }

  private final String label;
  private final Host host;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> only;

  Contender(String label, Host host, String... only) {
    this.label = label;
    this.host = host;
    this.only = List.of(only);
  }

  /** Its name in a table. */
  public String label() {
    return label;
  }

  public Host host() {
    return host;
  }

  /** Whether it runs on unmodified code. The others need a port of each workload. */
  public boolean takesAnyMethod() {
    return this == HESSIAN || (only.isEmpty() && host != Host.NATIVE);
  }

  public boolean takes(Subject subject) {
    return subject.isBuiltIn() ? only.isEmpty() || only.contains(subject.name()) : takesAnyMethod();
  }

  /** Sets up the work in this JVM, which must be of the contender's {@link #host}. */
  public Job prepare(Subject subject) {
    return this == SPARSE_JACOBIAN
        ? Bytegrad.sparseJacobian(Arrowhead::system, Arrowhead.point(subject.scale()))
        : prepare(subject, subject.load());
  }

  private Job prepare(Subject subject, Workload workload) {
    return switch (this) {
      case PLAIN, IDLE -> plain(workload.f(), workload.x());
      case GRADIENT -> Bytegrad.gradient(workload.f(), workload.x());
      case ADJOINT ->
          subject.name().equals("burgers")
              ? BurgersAdjoint.job(workload.x())
              : NetworkAdjoint.job(workload.x());
      case HIPPARCHUS -> Hipparchus.gradient(workload);
      case DIFFERENCES -> ForwardDifferences.job(workload.f(), workload.x());
      case HESSIAN -> Bytegrad.hessian(workload.f(), workload.x());
      case DERIVATIVE_STRUCTURE -> Hipparchus.hessian(workload);
      case SPARSE_HESSIAN -> Bytegrad.sparseHessian(workload.f(), workload.x());
      case REVERSE_SWEEP -> Bytegrad.reverseSweep(workload.f(), workload.x());
      case HESSIAN_TIMES -> Bytegrad.hessianTimes(workload.f(), workload.x());
      case STAN, ADOLC, SPARSE_JACOBIAN ->
          throw new IllegalStateException(label + " takes no scalar function in a JVM");
    };
  }

  private static Job plain(ToDoubleFunction<double[]> f, double[] x) {
    return new Job(() -> f.applyAsDouble(x), () -> new double[] {f.applyAsDouble(x)});
  }

  /** Its name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
