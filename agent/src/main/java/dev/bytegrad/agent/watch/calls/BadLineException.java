package dev.bytegrad.agent.watch.calls;

import java.io.IOException;

/** No line of a watch file is a call. The message names the file and the first line. */
public final class BadLineException extends IOException {
  private static final long serialVersionUID = 1;

  BadLineException(String message) {
    super(message);
  }
}
