package dev.bytegrad.agent.instrument.load;

import org.jspecify.annotations.Nullable;

/**
 * Marks the threads that are transforming a class or compiling a twin. That work calls the JDK and
 * class loaders, whose prologues must not start the compiler again.
 */
final class AgentWork {
  private static final ThreadLocal<@Nullable Boolean> BUSY = new ThreadLocal<>();

  private AgentWork() {}

  static boolean isRunning() {
    return BUSY.get() != null;
  }

  /** Returns the argument for {@link #end}. */
  static boolean begin() {
    boolean outermost = !isRunning();
    BUSY.set(true);
    return outermost;
  }

  static void end(boolean outermost) {
    if (outermost) {
      BUSY.remove();
    }
  }
}
