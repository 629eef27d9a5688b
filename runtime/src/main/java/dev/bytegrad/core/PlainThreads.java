package dev.bytegrad.core;

import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The threads that run original code although the gate is open. A rule does so with real values, at
 * the speed of a plain call. It is only a short cut: recording code gives the same bits.
 */
public final class PlainThreads {
  private static final @Nullable Thread[] BY_ID = new Thread[1 << 8];

  /** Whether there ever was one. A thread sees at least its own write. */
  private static boolean any;

  private PlainThreads() {}

  /** Whether the calling thread is one. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  static boolean includeCurrent() {
    return any && BY_ID[slot()] == Thread.currentThread();
  }

  /**
   * Makes the calling thread one, unless its slot is taken. Returns the argument for {@link
   * #leave}.
   */
  public static boolean enter() {
    any = true;
    return take();
  }

  /** Undoes {@link #enter}. */
  public static void leave(boolean entered) {
    if (entered) {
      BY_ID[slot()] = null;
    }
  }

  private static synchronized boolean take() {
    boolean free = BY_ID[slot()] == null;
    if (free) {
      BY_ID[slot()] = Thread.currentThread();
    }
    return free;
  }

  @ForceInline
  @SuppressWarnings("deprecation") // threadId() is not in JDK 17.
  private static int slot() {
    return (int) Thread.currentThread().getId() & (BY_ID.length - 1);
  }
}
