package dev.bytegrad.agent;

import dev.bytegrad.agent.instrument.load.BootCore;
import dev.bytegrad.agent.instrument.load.Installation;
import dev.bytegrad.agent.options.Options;
import dev.bytegrad.agent.watch.WatchStartup;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Where the JVM starts the agent. Nothing here may name a class of the core: there is none yet. */
public final class Agent {
  private Agent() {}

  /** Called for {@code -javaagent}. */
  @SuppressWarnings("SystemExitOutsideMain") // An exception here would print a native stack dump.
  public static void premain(@Nullable String arguments, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    try {
      install(new Options(arguments), instrumentation, false);
    } catch (IllegalArgumentException e) {
      System.err.println("bytegrad: " + e.getMessage());
      System.exit(2);
    }
  }

  /** Called when the agent is attached to a running JVM, or its jar is run. */
  public static void agentmain(@Nullable String arguments, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    install(new Options(arguments), instrumentation, true);
  }

  private static synchronized void install(
      Options options, Instrumentation instrumentation, boolean late)
      throws IOException, ReflectiveOperationException {
    if (!BootCore.isDefined()) {
      BootCore core = new BootCore(instrumentation);
      Installation.install(instrumentation, options, core, late);
    }
    if (options.watch() != null) {
      WatchStartup.start(options.watch(), instrumentation);
    }
  }
}
