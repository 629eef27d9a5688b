package dev.bytegrad.agent.tools.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for the exceptions whose message is no more than a file's name. */
final class FileErrors {
  private FileErrors() {}

  static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return e.getMessage() + ": there is no such file.";
    }
    if (e instanceof AccessDeniedException) {
      return e.getMessage() + ": permission is denied.";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + ": a file is in the way.";
    }
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }
}
