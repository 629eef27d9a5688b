package dev.bytegrad.internal.engine;

import dev.bytegrad.core.Gate;
import dev.bytegrad.internal.refusal.Refusals;
import java.lang.reflect.InvocationTargetException;

/** Makes sure of the agent. Without it the core's classes do not exist. */
final class AgentConnection {
  private static final String GATE = "dev.bytegrad.core.Gate";

  /** The core that this jar was built for. An agent reads it from the class file, by this name. */
  private static final int PROTOCOL = Gate.PROTOCOL;

  private static final String SELF_ATTACH = "dev.bytegrad.agent.SelfAttach";
  private static final String FLAG = "Start the JVM with -javaagent:/path/to/bytegrad-agent.jar";

  private static volatile boolean ready;
  private static boolean present;
  private static boolean visible;

  private AgentConnection() {}

  /** Returns once recording can begin. */
  static void require() {
    if (!ready) {
      connect();
    }
  }

  /** Whether the agent is there, and any copy of the API has recorded with it. */
  static boolean isReady() {
    return ready
        || (isPresent()
            && isVisible()
            && Gate.installed() == PROTOCOL
            && Gate.agent().isPrepared());
  }

  private static synchronized void connect() {
    if (!isPresent() || (isVisible() && Gate.installed() == 0)) {
      attach();
    }
    if (!isVisible()) {
      throw Refusals.of(
          "The class loader of bytegrad-runtime does not find dev.bytegrad.core in the boot loader."
              + " Add dev.bytegrad.core and dev.bytegrad.core.* to"
              + " org.osgi.framework.bootdelegation, or your container's like.");
    }
    if (Gate.installed() == 0) {
      throw Refusals.of(
          "An earlier attempt to attach the bytegrad agent failed half way. " + FLAG + ".");
    }
    if (Gate.installed() != PROTOCOL) {
      throw Refusals.of(
          "bytegrad-runtime and the running bytegrad-agent are of different releases."
              + " Use the same version of both.");
    }
    String failure = Gate.agent().prepare();
    if (failure != null) {
      throw Refusals.of(failure);
    }
    ready = true;
  }

  private static boolean isPresent() {
    try {
      present = present || Class.forName(GATE, false, null) != null;
    } catch (ClassNotFoundException e) {
      return false;
    }
    return present;
  }

  private static boolean isVisible() {
    try {
      visible =
          visible
              || Class.forName(GATE, false, AgentConnection.class.getClassLoader()).getClassLoader()
                  == null;
    } catch (ClassNotFoundException e) {
      return false;
    }
    return visible;
  }

  private static void attach() {
    try {
      Class.forName(SELF_ATTACH).getMethod("attach").invoke(null);
    } catch (ClassNotFoundException e) {
      throw Refusals.of(
          "The bytegrad agent is not running. "
              + FLAG
              + ", or put bytegrad-agent on the class path so that it can attach itself.");
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause =
          e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
      boolean hasModules =
          ModuleLayer.boot().findModule("java.instrument").isPresent()
              && ModuleLayer.boot().findModule("jdk.attach").isPresent();
      String other = hasModules ? "." : ", or with --add-modules java.instrument,jdk.attach.";
      throw Refusals.of(
          "The bytegrad agent could not attach itself (" + cause + "). " + FLAG + other, cause);
    }
  }
}
