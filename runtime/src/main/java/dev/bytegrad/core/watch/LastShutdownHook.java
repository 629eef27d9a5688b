package dev.bytegrad.core.watch;

import java.lang.reflect.Method;

/** Runs at exit after the application's shutdown hooks, which may still call watched methods. */
public final class LastShutdownHook {
  /** The package of the JDK that must be exported to the core. */
  public static final String ACCESS = "jdk.internal.access";

  /** The JDK runs ten slots in order, and uses the first three itself. */
  private static final int LAST_SLOT = 9;

  private static final int FIRST_FREE_SLOT = 3;

  private LastShutdownHook() {}

  /** Registers the hook; as an ordinary one if the JDK has no slot for it. */
  public static void add(Runnable hook) {
    for (int slot = LAST_SLOT; slot >= FIRST_FREE_SLOT; slot--) {
      if (takes(slot, hook)) {
        return;
      }
    }
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "bytegrad"));
  }

  private static boolean takes(int slot, Runnable hook) {
    try {
      Object access =
          Class.forName(ACCESS + ".SharedSecrets").getMethod("getJavaLangAccess").invoke(null);
      Method register =
          Class.forName(ACCESS + ".JavaLangAccess")
              .getMethod("registerShutdownHook", int.class, boolean.class, Runnable.class);
      register.invoke(access, slot, false, hook);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
