package dev.bytegrad.agent.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** Ends a command with a message for the user, and no stack trace. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  private CommandFailure(String message, int status) {
    super(message);
    this.status = status;
  }

  /** The command was understood, but could not be carried out. */
  static CommandFailure of(String message) {
    return new CommandFailure(message, ExitCode.SOFTWARE);
  }

  /** The method has no derivatives that can be given. */
  static CommandFailure refusal(@Nullable String reason) {
    return of("The derivatives are refused. " + reason);
  }

  /** The command's arguments make no sense. */
  static CommandFailure usage(String message) {
    return new CommandFailure(message, ExitCode.USAGE);
  }
}
