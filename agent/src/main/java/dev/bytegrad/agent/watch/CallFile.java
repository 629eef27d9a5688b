package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;

/**
 * The file of watched calls, which only ever grows, by whole lines. It uses streams, since an
 * interrupt of the application's thread would close a channel.
 */
final class CallFile {
  /** A line up to this size is one write, so JVMs that share a file do not mix their lines. */
  private static final int BUFFER = 1 << 18;

  private static final String BEGINNING = "{\"";

  /** Whether the file held calls already. */
  final boolean appends;

  private final File file;
  private final OutputStream raw;
  private OutputStream out;
  private volatile boolean open = true;
  private boolean failed;
  private long lines;
  private long refusals;

  /** Opens the file. An exception's message is its name, and the reason in brackets. */
  CallFile(String name) throws IOException {
    file = new File(name);
    appends = file.isFile() && file.length() > 0;
    if (appends) {
      requireCalls();
    }
    raw = new FileOutputStream(file, true);
    out = new BufferedOutputStream(raw, BUFFER);
  }

  boolean isOpen() {
    return open;
  }

  /** Adds a line. After an exception, which comes only once, all further lines are dropped. */
  synchronized void write(MeasuredCall call) throws IOException {
    if (!open) {
      return;
    }
    long length = file.length();
    boolean whole = false;
    try {
      CallWriter.write(call, out);
      whole = true;
    } catch (IOException e) {
      failed = true;
      open = false;
      throw e;
    } finally {
      if (!whole) {
        takeBack(length);
      }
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
   * Refuses a file that holds anything but whole lines of calls. Appending would spoil it, or give
   * lines that cannot be read.
   */
  private void requireCalls() throws IOException {
    try (RandomAccessFile existing = new RandomAccessFile(file, "r")) {
      byte[] first = new byte[(int) Math.min(BEGINNING.length(), existing.length())];
      existing.readFully(first);
      if (!new String(first, StandardCharsets.UTF_8).equals(BEGINNING)) {
        throw new IOException(file + " (it exists, and holds something other than watched calls)");
      }
      existing.seek(existing.length() - 1);
      if (existing.read() != '\n') {
        throw new IOException(file + " (it exists, and ends in the middle of a line)");
      }
    }
  }

  private void takeBack(long length) {
    if (file.isFile() && file.length() > length) {
      try (RandomAccessFile written = new RandomAccessFile(file, "rw")) {
        written.setLength(length);
      } catch (IOException e) {
        open = false; // Readers skip a line that was cut off, if it is the last.
      }
    }
    out = new BufferedOutputStream(raw, BUFFER);
  }
}
