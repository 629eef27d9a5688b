package dev.bytegrad.benchmarks;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Machine;
import dev.bytegrad.benchmarks.measure.NativePeer;
import dev.bytegrad.benchmarks.measure.Scratch;
import dev.bytegrad.benchmarks.sections.Section;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.UserMethod;
import dev.bytegrad.benchmarks.workloads.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. Its methods throw {@link IllegalArgumentException} for wrong usage. */
@Command(
    name = "benchmarks",
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {
      "java -jar benchmarks.jar [OPTION]...",
      "       java -jar benchmarks.jar [OPTION]... -cp PATH Class#method NUMBER..."
    },
    description =
        "Measures bytegrad and its peers against the plain function, on the built-in workloads or on your own method. Tables go to standard output, progress to standard error.")
final class HarnessOptions {
  private static final List<Contender> CONTENDERS = List.of(Contender.values());

  @Option(
      names = "--sections",
      split = ",",
      paramLabel = "NAME",
      description =
          "gradient, startup, memory, scaling, host, hessian, products, sparsity, checkpointing, rules, verify, or all. Default: the first four; for your own method, gradient and memory.")
  List<String> sectionNames = new ArrayList<>();

  @Option(
      names = "--workloads",
      split = ",",
      paramLabel = "NAME",
      description = "option, rosenbrock, burgers, mixture, network, paths, cluster. Default: all.")
  List<String> workloadNames = new ArrayList<>();

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description =
          "idle, gradient, adjoint, stan, hipparchus, differences; hessian, adolc, derivative-structure, sparse-hessian. Default: all. plain always runs.")
  List<String> contenderNames = new ArrayList<>();

  @Option(names = "--quick", description = "Fewer and shorter iterations: rougher figures.")
  boolean quick;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Processes for each figure. Default: 1.")
  int forks = 1;

  @Option(
      names = "--markdown",
      paramLabel = "FILE",
      description =
          "Also put the tables in this file, in place of their earlier results. Its other text stays.")
  @Nullable Path markdown;

  @Option(names = "--chart", paramLabel = "FILE", description = "Draw the gradient section as SVG.")
  @Nullable Path chart;

  @Option(
      names = "--agent",
      paramLabel = "JAR",
      description = "The agent to measure. Default: the one built with this jar.")
  Path agent =
      Machine.harness().resolveSibling("../../agent/target/bytegrad-agent.jar").normalize();

  @Option(
      names = "--jvm-option",
      paramLabel = "OPTION",
      description = "For each measured JVM: --jvm-option=-Xmx8g. May be repeated.")
  List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = "--stan-headers",
      paramLabel = "FOLDER",
      description = "Stan Math 2.21's include folder. Default: Debian's.")
  Path stanHeaders = Path.of(NativePeer.DEBIAN_STAN_HEADERS);

  @Option(
      names = {"-cp", "--class-path"},
      paramLabel = "PATH",
      description = "The jars and folders of your own method.")
  @Nullable String classPath;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this text.")
  boolean help;

  @Parameters(hidden = true)
  List<String> methodAndPoint = new ArrayList<>();

  /** Finds what mistakes it can now, and not after minutes of measuring. */
  void validate() {
    if (forks < 1) {
      throw new IllegalArgumentException("--forks must be 1 or more, not " + forks + ".");
    }
    if (chart != null && !sections().contains(Section.GRADIENT)) {
      throw new IllegalArgumentException(
          "--chart draws the gradient section: add it to --sections.");
    }
    if (chart != null
        && markdown != null
        && chart.toAbsolutePath().normalize().equals(markdown.toAbsolutePath().normalize())) {
      throw new IllegalArgumentException(
          "--chart would overwrite the --markdown file: give it another name.");
    }
    requireWritable(markdown);
    requireWritable(chart);
  }

  List<Section> sections() {
    List<Section> all = List.of(Section.values());
    if (methodAndPoint.isEmpty()) {
      return choose(
          "section",
          sectionNames,
          all,
          List.of(Section.GRADIENT, Section.STARTUP, Section.MEMORY, Section.SCALING));
    }
    return choose(
        "section for your own method",
        sectionNames,
        all.stream().filter(Section::takesAnyMethod).toList(),
        List.of(Section.GRADIENT, Section.MEMORY));
  }

  Set<Contender> contenders() {
    List<Contender> known =
        methodAndPoint.isEmpty()
            ? CONTENDERS
            : CONTENDERS.stream().filter(Contender::takesAnyMethod).toList();
    String what = methodAndPoint.isEmpty() ? "contender" : "contender for your own method";
    return Set.copyOf(choose(what, contenderNames, known, known));
  }

  List<Subject> subjects(Scratch scratch) throws IOException {
    if (methodAndPoint.isEmpty()) {
      if (classPath != null) {
        throw new IllegalArgumentException(
            "-cp needs a method and a point: -cp PATH Class#method NUMBER...");
      }
      return choose("workload", workloadNames, Workloads.NAMES, Workloads.NAMES).stream()
          .map(Subject::builtIn)
          .toList();
    }
    if (!workloadNames.isEmpty()) {
      throw new IllegalArgumentException("Give either --workloads or your own method, not both.");
    }
    List<String> point = methodAndPoint.subList(1, methodAndPoint.size());
    UserMethod method =
        UserMethod.parse(classPath == null ? "." : classPath, methodAndPoint.get(0), point);
    return List.of(method.saveAs(scratch.newFile()));
  }

  private static <T> List<T> choose(
      String what, List<String> names, List<T> known, List<T> byDefault) {
    List<String> knownNames = known.stream().map(String::valueOf).toList();
    for (String name : names) {
      if (!name.equals("all") && !knownNames.contains(name)) {
        throw new IllegalArgumentException(
            "'"
                + name
                + "' is no "
                + what
                + ". Choose from "
                + String.join(", ", knownNames)
                + " or all.");
      }
    }
    return names.isEmpty()
        ? byDefault
        : known.stream()
            .filter(k -> names.contains("all") || names.contains(k.toString()))
            .toList();
  }

  private static void requireWritable(@Nullable Path file) {
    if (file == null) {
      return;
    }
    Path folder = file.toAbsolutePath().resolveSibling(".");
    boolean writable =
        Files.exists(file)
            ? Files.isRegularFile(file) && Files.isWritable(file)
            : Files.isDirectory(folder) && Files.isWritable(folder);
    if (!writable) {
      throw new IllegalArgumentException(
          "Cannot write " + file + ". Name a file in a folder that exists.");
    }
  }
}
