package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.Agent;
import dev.bytegrad.core.Gate;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Puts off installing the agent until a command needs it, so that the others start at once. */
public final class DeferredAgent {
  private static @Nullable Instrumentation instrumentation;

  private DeferredAgent() {}

  /** Called by {@code java -jar} before {@code main}. */
  public static void agentmain(@Nullable String arguments, Instrumentation given) {
    instrumentation = given;
  }

  static void installAgent() throws IOException, ReflectiveOperationException {
    if (instrumentation == null) {
      throw CommandFailure.usage("This command needs the agent. Run it with java -jar.");
    }
    Agent.agentmain(null, instrumentation);
  }

  /** Rewrites the JDK, which takes a moment and so waits until the arguments are checked. */
  static void prepareToRecord() {
    String failure = Gate.agent().prepare();
    if (failure != null) {
      throw CommandFailure.of(failure);
    }
  }
}
