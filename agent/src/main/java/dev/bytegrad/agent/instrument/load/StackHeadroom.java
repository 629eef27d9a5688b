package dev.bytegrad.agent.instrument.load;

import org.jspecify.annotations.Nullable;

/**
 * Runs the agent's work where the stack has room for it. An overflow half way could leave one of
 * its classes, or the JDK's, unusable for good.
 */
final class StackHeadroom extends Thread {
  /** How deep {@link #descend} goes to test the stack. That takes about 100 KB. */
  private static final int FRAMES = 1000;

  private static final long STACK_BYTES = 4 << 20;

  private final Runnable work;
  private @Nullable Throwable failure;

  private StackHeadroom(Runnable work) {
    super(null, null, "bytegrad", STACK_BYTES, false);
    this.work = work;
  }

  /**
   * Runs the work on this thread if its stack has room, and else on a new one. This thread is
   * preferred, since another might wait for a lock that this one holds.
   */
  static void execute(Runnable work) {
    if (hasRoom()) {
      work.run();
      return;
    }
    StackHeadroom helper = new StackHeadroom(work);
    helper.start();
    helper.await();
    if (helper.failure instanceof Error error) {
      throw error;
    }
    if (helper.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void run() {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private void await() {
    boolean interrupted = false;
    while (isAlive()) {
      try {
        join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static boolean hasRoom() {
    try {
      return (descend(FRAMES, 1, 2, 3, 4, 5, 6) | 1) != 0;
    } catch (StackOverflowError e) {
      return false;
    }
  }

  /**
   * Recurses to use up stack. The arguments are used after the call, so that even a compiled frame
   * must keep them.
   */
  private static long descend(int depth, long a, long b, long c, long d, long e, long f) {
    return depth == 0 ? a : ((descend(depth - 1, b, c, d, e, f, a) * a + b) * c + d) * e + f;
  }
}
