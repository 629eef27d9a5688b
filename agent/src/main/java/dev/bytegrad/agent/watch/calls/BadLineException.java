package dev.bytegrad.agent.watch.calls;

import java.io.IOException;

/** A line of a watch file is not a call. The message names the file and the line. */
public final class BadLineException extends IOException {
  private static final long serialVersionUID = 1;

  BadLineException(String message) {
    super(message);
  }
}
