package dev.bytegrad.agent.watch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The lock by which JVMs take turns at a file. It polls, since {@code FileChannel.lock} closes the
 * file at an interrupt, and would wait for ever for a JVM that is suspended.
 */
final class AppendLock {
  /** One byte beyond any file's end, since on Windows a lock also keeps readers out. */
  private static final long POSITION = Long.MAX_VALUE - 1;

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Whether the last wait was in vain. A stuck holder then delays one line, and not each. */
  private boolean stuck;

  /** Takes the lock, or answers null if the file system has none or its holder seems stuck. */
  @Nullable FileLock await(FileChannel channel) {
    long start = System.nanoTime();
    try {
      FileLock lock = channel.tryLock(POSITION, 1, false);
      while (lock == null && !stuck && System.nanoTime() - start < PATIENCE_NANOS) {
        pause();
        lock = channel.tryLock(POSITION, 1, false);
      }
      stuck = lock == null;
      return lock;
    } catch (IOException | OverlappingFileLockException e) {
      return null;
    }
  }

  /** Sleeps for a moment, and leaves an interrupt for the application to find. */
  private static void pause() {
    boolean interrupted = Thread.interrupted();
    try {
      Thread.sleep(1);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
