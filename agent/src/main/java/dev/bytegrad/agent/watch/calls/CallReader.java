package dev.bytegrad.agent.watch.calls;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a file of calls, one line at a time. It skips and counts the lines that are no calls. */
public final class CallReader implements Closeable {
  private final Path file;
  private final UnicodeLines lines;
  private SkippedLines skipped = SkippedLines.NONE;
  private boolean foundCall;

  /** Opens a file. */
  public CallReader(Path file) throws IOException {
    this.file = file;
    lines = new UnicodeLines(file);
  }

  /**
   * The next call, or null at the end.
   *
   * @throws BadLineException if the file has lines, and none of them is a call
   */
  public @Nullable MeasuredCall next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      MeasuredCall call = parse(line);
      if (call != null) {
        foundCall = true;
        return call;
      }
    }
    if (!foundCall && skipped.count() > 0) {
      throw new BadLineException(
          ("%s, line %s: %s. No line of the file is a watched call. Give the file that the agent's"
                  + " option watch wrote; if a newer release wrote it, use that release.")
              .formatted(file, skipped.first(), skipped.reason()));
    }
    return null;
  }

  /** The lines that were skipped so far. */
  public SkippedLines skipped() {
    return skipped;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** The call on a line, or null if the line is skipped. */
  private @Nullable MeasuredCall parse(String line) throws IOException {
    String reason;
    try {
      if (lines.isDecoded()) {
        return CallParser.parse(line);
      }
      reason = "it is not valid " + lines.charset() + ". Save the file as UTF-8";
    } catch (JsonProcessingException e) {
      reason = syntax(e);
    } catch (IllegalArgumentException e) {
      reason = String.valueOf(e.getMessage());
    }
    skipped = skipped.and(lines.number(), isCutOff(line) ? "it was cut off" : reason);
    return null;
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
}
