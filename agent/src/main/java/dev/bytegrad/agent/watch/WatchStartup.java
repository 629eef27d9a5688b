package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.instrument.load.Installation;
import dev.bytegrad.agent.options.WatchOptions;
import dev.bytegrad.core.Gate;
import java.io.IOException;
import java.lang.instrument.Instrumentation;

/** Starts watching. Of the core it names only the gate, since the rest is not defined yet. */
public final class WatchStartup {
  private static boolean started;

  private WatchStartup() {}

  /**
   * Opens the file, and advises the chosen methods from now on.
   *
   * @throws IllegalArgumentException with one line for the user, if that cannot be done
   */
  public static synchronized void start(WatchOptions options, Instrumentation instrumentation) {
    if (started) {
      throw new IllegalArgumentException(
          "option 'watch' is given to two agents. Give it once, with its methods separated by ':'.");
    }

    CallFile file;
    try {
      file = new CallFile(options.out());
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write to " + e.getMessage() + ". Choose another file with the option out.", e);
    }
    // The JDK is rewritten now: a method that is running when it is retransformed loses its line
    // numbers.
    String failure = Gate.agent().prepare();
    if (failure != null) {
      throw new IllegalArgumentException(failure);
    }
    started = true;
    new Watcher(options, instrumentation, Installation.watchSupport(), file).start();
  }
}
