package dev.bytegrad.agent;

import dev.bytegrad.agent.instrument.load.BootCore;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Installs the agent in a JVM that was started without {@code -javaagent}. */
public final class SelfAttach {
  private SelfAttach() {}

  /** Called by the API, by name, at the first recording. */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  public static void attach() throws IOException, ReflectiveOperationException {
    // A lock that copies of this class in other loaders share.
    synchronized (Instrumentation.class) {
      if (!BootCore.isDefined()) {
        Agent.agentmain(null, ByteBuddyAgent.install());
      }
    }
  }
}
