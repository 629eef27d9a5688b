package dev.bytegrad.agent.watch;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import org.jspecify.annotations.Nullable;

/**
 * Appends lines to a file that other JVMs may be appending to. Each line is a single write, which a
 * local file system keeps together, under a lock for those that do not.
 *
 * <p>It writes with streams, since an interrupt of the application's thread would close a channel.
 */
final class SharedLines {
  private final OutputStream out;

  /** The same file, to lock and to mend; null for a pipe, or a file that only allows appending. */
  private final @Nullable RandomAccessFile contents;

  private final AppendLock turn = new AppendLock();

  SharedLines(File file) throws IOException {
    out = new FileOutputStream(file, true);
    contents = file.isFile() ? openContents(file) : null;
  }

  /** Appends a line, which ends with its line feed. */
  void append(ByteArrayOutputStream line) throws IOException {
    if (contents == null) {
      line.writeTo(out);
      return;
    }
    try (FileLock lock = turn.await(contents.getChannel())) {
      long length = contents.length();
      try {
        endCutLine(contents, length);
        line.writeTo(out);
      } catch (IOException e) {
        // Without the lock, what follows the old end may be another JVM's.
        if (lock != null) {
          takeBack(contents, length, e);
        }
        throw e;
      }
    }
  }

  /** Ends a line that a crash has cut short, which would otherwise spoil the next one too. */
  private void endCutLine(RandomAccessFile file, long length) throws IOException {
    if (length > 0) {
      file.seek(length - 1);
      if (file.read() != '\n') {
        out.write('\n');
      }
    }
  }

  private static void takeBack(RandomAccessFile file, long length, IOException cause) {
    try {
      file.setLength(length);
    } catch (IOException e) {
      cause.addSuppressed(e); // Readers skip a line that was cut off.
    }
  }

  private static @Nullable RandomAccessFile openContents(File file) {
    try {
      return new RandomAccessFile(file, "rw");
    } catch (FileNotFoundException e) {
      return null;
    }
  }
}
