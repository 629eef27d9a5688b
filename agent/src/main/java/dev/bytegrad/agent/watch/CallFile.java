package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;

/** The file of watched calls, which only ever grows, by whole lines. */
final class CallFile {
  /** How every line that the agent writes begins. */
  private static final String BEGINNING = "{\"method\":\"";

  /** Whether the file held calls already. */
  final boolean appends;

  private final SharedLines out;
  private volatile boolean open = true;
  private boolean failed;
  private long lines;
  private long refusals;

  /** Opens the file. An exception's message is its name, and the reason in brackets. */
  CallFile(String name) throws IOException {
    File file = new File(name);
    appends = file.isFile() && file.length() > 0;
    if (appends && !holdsCalls(file)) {
      throw new IOException(file + " (it exists, and holds something other than watched calls)");
    }
    out = new SharedLines(file);
  }

  boolean isOpen() {
    return open;
  }

  /** Adds a line. After an exception, which comes only once, all further lines are dropped. */
  synchronized void write(MeasuredCall call) throws IOException {
    if (!open) {
      return;
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      CallWriter.write(call, line);
      out.append(line);
    } catch (IOException e) {
      failed = true;
      open = false;
      throw e;
    }
    lines++;
    refusals += call.outcome().refused() != null ? 1 : 0;
  }

  /** Waits for the line that is being written, so that the end of the JVM cannot cut it. */
  synchronized void close() {
    open = false;
  }

  synchronized boolean hasFailed() {
    return failed;
  }

  synchronized long lines() {
    return lines;
  }

  synchronized long refusals() {
    return refusals;
  }

  /**
   * Whether appending would spoil nothing. A file that begins as the agent's do may end within a
   * line: another JVM may be writing it, or have crashed.
   */
  private static boolean holdsCalls(File file) throws IOException {
    try (RandomAccessFile existing = new RandomAccessFile(file, "r")) {
      byte[] first = new byte[(int) Math.min(BEGINNING.length(), existing.length())];
      existing.readFully(first);
      String start = new String(first, StandardCharsets.UTF_8);
      if (BEGINNING.startsWith(start)) {
        return true;
      }
      existing.seek(existing.length() - 1);
      return start.startsWith("{\"") && existing.read() == '\n';
    }
  }
}
