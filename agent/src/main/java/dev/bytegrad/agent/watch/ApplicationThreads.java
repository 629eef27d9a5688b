package dev.bytegrad.agent.watch;

/** Tells a program with one thread from one with several. */
final class ApplicationThreads {
  private ApplicationThreads() {}

  /** Whether the application has a live thread besides the caller. Virtual ones have carriers. */
  @SuppressWarnings("ReferenceEquality")
  static boolean haveOthers() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    // The JVM has far fewer threads of its own, so a full array must hold one of the
    // application's.
    Thread[] threads = new Thread[64];
    int count = root.enumerate(threads);
    for (int i = 0; i < count; i++) {
      if (threads[i] != Thread.currentThread() && !isTheJvms(threads[i], root)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTheJvms(Thread thread, ThreadGroup root) {
    return root.equals(thread.getThreadGroup())
        || thread.getClass().getName().equals("jdk.internal.misc.InnocuousThread");
  }
}
