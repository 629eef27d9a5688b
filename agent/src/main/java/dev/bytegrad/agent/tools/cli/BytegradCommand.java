package dev.bytegrad.agent.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What {@code java -jar bytegrad-agent.jar} runs. */
@Command(
    name = BytegradCommand.NAME,
    description = "Finds which inputs the results of a Java program depend on, and how strongly.",
    mixinStandardHelpOptions = true,
    versionProvider = BytegradCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {ListCommand.class, EvalCommand.class, ReportCommand.class, HelpCommand.class},
    footerHeading = "%nExample:%n",
    footer = {
      "  java -jar bytegrad-agent.jar list -cp app.jar",
      "  java -javaagent:bytegrad-agent.jar=watch=com.acme.Pricer#price -jar app.jar",
      "  java -jar bytegrad-agent.jar report bytegrad.jsonl",
      "",
      "Exit status: 0, 1 for a refusal or failure, 2 for wrong usage."
    })
public final class BytegradCommand {
  static final String NAME = "java -jar bytegrad-agent.jar";

  private BytegradCommand() {}

  /** Runs a command, and ends the JVM even if the user's code has left threads running. */
  public static void main(String[] args) {
    CommandLine line =
        new CommandLine(new BytegradCommand())
            .setParameterExceptionHandler(BytegradCommand::wrongUsage)
            .setExecutionExceptionHandler(BytegradCommand::failed);
    // Else -Infinity would be taken for an option.
    Objects.requireNonNull(line.getSubcommands().get("eval"))
        .setUnmatchedOptionsArePositionalParams(true);
    int status = ExitCode.USAGE;
    try {
      if (args.length == 0) {
        line.usage(line.getErr());
      } else {
        status = line.execute(args);
      }
    } catch (OutOfMemoryError e) {
      tell(line, "The heap is too small for this. Raise it, as in java -Xmx4g -jar.");
      status = ExitCode.SOFTWARE;
    }
    System.exit(status);
  }

  /** Prints a message on standard error. */
  static void tell(CommandLine line, String message) {
    line.getErr().println("bytegrad: " + message);
    line.getErr().flush();
  }

  private static int wrongUsage(ParameterException e, String[] args) {
    CommandLine line = e.getCommandLine();
    PrintWriter err = line.getErr();
    tell(line, String.valueOf(e.getMessage()));
    if (line.getParent() == null) {
      err.println("The commands are " + String.join(", ", line.getSubcommands().keySet()) + ".");
    } else {
      UnmatchedArgumentException.printSuggestions(e, err);
    }
    err.print(line.getHelp().fullSynopsis());
    err.println("Add --help for more, with an example.");
    err.flush();
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine line, ParseResult parsed) throws Exception {
    if (!(e instanceof CommandFailure || e instanceof IOException)) {
      throw e;
    }
    tell(line, e instanceof IOException io ? FileErrors.describe(io) : "" + e.getMessage());
    return e instanceof CommandFailure failure ? failure.status : ExitCode.SOFTWARE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "bytegrad " + BytegradCommand.class.getPackage().getImplementationVersion()
      };
    }
  }
}
