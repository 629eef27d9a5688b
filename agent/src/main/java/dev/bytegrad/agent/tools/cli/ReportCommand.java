package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.tools.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Turns watched calls into one self-contained page.",
    footerHeading = "%nExample:%n",
    footer = "  java -jar bytegrad-agent.jar report bytegrad.jsonl -o report.html")
final class ReportCommand implements Callable<Integer> {
  @Mixin CommonOptions common = new CommonOptions();

  @Parameters(paramLabel = "FILE", description = "What the agent's option watch wrote.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PAGE",
      description = "Where the page goes. Default: report.html.")
  Path output = Path.of("report.html");

  @Option(
      names = "--only",
      paramLabel = "PATTERN",
      description = "Keep only the methods that match, as for list.")
  @Nullable String only;

  @Override
  public Integer call() throws IOException {
    Predicate<String> wanted = only == null ? method -> true : new MethodSelection(only)::picks;
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw CommandFailure.of(
          file
              + (Files.exists(file) ? " is a folder." : ": there is no such file.")
              + " Give the file that the agent's option watch wrote, by default bytegrad.jsonl.");
    }
    PageFile page = new PageFile(output, file);
    Report report = Files.isRegularFile(file) ? Report.read(file, wanted) : readPipe(wanted);
    report.notices().forEach(notice -> common.tell(file + ": " + notice));
    if (report.isEmpty()) {
      throw CommandFailure.of(
          report.callsRead() > 0
              ? "No method in " + file + " matches " + only + "."
              : file
                  + " holds no calls. Check that the application calls a method that watch names.");
    }
    page.write(out -> report.write(String.valueOf(file.getFileName()), out));
    if (Files.isRegularFile(output)) {
      common.out().println("Wrote " + output + ": " + report.extent() + ".");
    }
    return ExitCode.OK;
  }

  /** A report reads its file twice, which a pipe does not allow. */
  private Report readPipe(Predicate<String> wanted) throws IOException {
    Path copy = Files.createTempFile("bytegrad", ".jsonl");
    try {
      try (InputStream in = Files.newInputStream(file);
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return Report.read(copy, wanted);
    } catch (IOException e) {
      throw CommandFailure.of(FileErrors.describe(e).replace(copy.toString(), file.toString()));
    } finally {
      Files.delete(copy);
    }
  }
}
