package dev.bytegrad.agent.watch.calls;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a file of calls, and holds only one line at a time. */
public final class CallReader implements Closeable {
  private final Path file;
  private final UnicodeLines lines;
  private long cutLine;

  /** Opens a file. */
  public CallReader(Path file) throws IOException {
    this.file = file;
    lines = new UnicodeLines(file);
  }

  /**
   * The next call, or null at the end.
   *
   * @throws BadLineException if a line is not a call, and was not merely cut off
   */
  public @Nullable MeasuredCall next() throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    long number = lines.number();
    if (!lines.isDecoded() && !isCutOff(line)) {
      throw bad(number, "it is not valid " + lines.charset() + ". Save the file as UTF-8");
    }
    try {
      return CallParser.parse(line);
    } catch (IllegalArgumentException | JsonProcessingException e) {
      if (isCutOff(line) && lines.next() == null) {
        cutLine = number;
        return null;
      }
      if (isCutOff(line)) {
        throw bad(number, "it ends before its object does. If it was cut off, delete it");
      }
      throw bad(number, e instanceof JsonProcessingException json ? syntax(json) : e.getMessage());
    }
  }

  /** The number of the last line if that was cut off and skipped, else 0. */
  public long cutLine() {
    return cutLine;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** Whether a line opens an object and never closes it. */
  private static boolean isCutOff(String line) {
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < line.length() && (i == 0 || depth > 0); i++) {
      char c = line.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted) {
        i += c == '\\' ? 1 : 0;
      } else {
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      }
    }
    return depth > 0;
  }

  private static String syntax(JsonProcessingException e) {
    String message = e.getOriginalMessage().split(": | \\(", 2)[0];
    int column = e.getLocation() == null ? 0 : e.getLocation().getColumnNr();
    return "it is not JSON" + (column > 0 ? " at column " + column : "") + " (" + message + ")";
  }

  private BadLineException bad(long number, @Nullable String reason) {
    return new BadLineException(
        file + ", line " + number + ": " + reason + ". Each line must be one watched call.");
  }
}
