package dev.bytegrad.benchmarks;

import dev.bytegrad.benchmarks.contenders.Contender;
import dev.bytegrad.benchmarks.measure.Effort;
import dev.bytegrad.benchmarks.measure.HarnessException;
import dev.bytegrad.benchmarks.measure.Jvms;
import dev.bytegrad.benchmarks.measure.Machine;
import dev.bytegrad.benchmarks.measure.Meter;
import dev.bytegrad.benchmarks.measure.NativePeer;
import dev.bytegrad.benchmarks.measure.Scratch;
import dev.bytegrad.benchmarks.report.MarkdownPage;
import dev.bytegrad.benchmarks.report.SectionReport;
import dev.bytegrad.benchmarks.sections.BenchmarkPlan;
import dev.bytegrad.benchmarks.sections.Section;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Runs the chosen sections, and prints each as soon as it is done. */
public final class Harness {
  private final HarnessOptions arguments = new HarnessOptions();
  private final PrintStream out;
  private final PrintStream err;

  Harness(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    System.exit(new Harness(System.out, System.err).run(args));
  }

  /** The exit status: 0, even if a target is missed; 1 for a failure; 2 for wrong usage. */
  int run(String... args) {
    try (Scratch scratch = new Scratch()) {
      CommandLine commandLine = new CommandLine(arguments);
      commandLine.parseArgs(args);
      if (arguments.help) {
        commandLine.usage(out);
      } else {
        arguments.validate();
        measure(plan(scratch), arguments.sections());
      }
      return 0;
    } catch (CommandLine.PicocliException | IllegalArgumentException e) {
      err.println(e.getMessage());
      err.println("--help lists the options.");
      return 2;
    } catch (HarnessException e) {
      err.println(e.getMessage());
      return 1;
    } catch (IOException | UncheckedIOException e) {
      err.println("A file could not be read or written: " + e);
      return 1;
    }
  }

  private BenchmarkPlan plan(Scratch scratch) throws IOException {
    Effort effort = new Effort(arguments.quick, arguments.forks);
    Jvms jvms = new Jvms(arguments.agent, arguments.jvmOptions, scratch);
    Map<Contender, NativePeer> peers =
        Map.of(
            Contender.STAN,
            NativePeer.stan(arguments.stanHeaders),
            Contender.ADOLC,
            NativePeer.adolc());
    Meter meter = new Meter(jvms, effort, peers, step -> err.println("  " + step));
    return new BenchmarkPlan(
        arguments.subjects(scratch), arguments.contenders(), effort, jvms, meter);
  }

  private void measure(BenchmarkPlan plan, List<Section> sections) throws IOException {
    plan.jvms().requireAgent();
    for (Section section : sections) {
      err.println("Measuring: " + section.title());
      SectionReport report = section.run(plan);
      publish(section.toString(), section.title(), report.markdown());
      if (arguments.chart != null && report.chart().isPresent()) {
        Files.writeString(arguments.chart, report.chart().get().svg());
      }
    }
    String options =
        arguments.jvmOptions.isEmpty()
            ? "the JVM's default options"
            : "`" + String.join(" ", arguments.jvmOptions) + "`";
    String length = arguments.quick ? "A quick run" : "A full run";
    publish(
        "machine",
        "Hardware",
        Machine.describe()
            + "\n"
            + length
            + " with `--forks "
            + arguments.forks
            + "` and "
            + options
            + ".");
  }

  private void publish(String key, String title, String markdown) throws IOException {
    out.println("## " + title + "\n\n" + markdown + "\n");
    if (arguments.markdown != null) {
      MarkdownPage.update(arguments.markdown, key, title, markdown);
    }
  }
}
