package dev.bytegrad.core;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The threads that run original code although the gate is open. A rule does so with real values, at
 * the speed of a plain call. It is only a short cut: recording code gives the same bits.
 */
public final class PlainThreads {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long FIRST = ClassState.firstElement("ARRAY_OBJECT_BASE_OFFSET");
  private static final int SLOTS = 1 << 8;

  /** Slots lie a cache line apart, since each is written at every call of a rule. */
  private static final int STRIDE = 16;

  private static final @Nullable Thread[] BY_ID = new Thread[SLOTS * STRIDE];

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
    if (!any) {
      any = true;
    }
    long offset = FIRST + (long) Unsafe.ARRAY_OBJECT_INDEX_SCALE * slot();
    return UNSAFE.compareAndSetReference(BY_ID, offset, null, Thread.currentThread());
  }

  /** Undoes {@link #enter}. */
  public static void leave(boolean entered) {
    if (entered) {
      BY_ID[slot()] = null;
    }
  }

  @ForceInline
  @SuppressWarnings("deprecation") // threadId() is not in JDK 17.
  private static int slot() {
    return ((int) Thread.currentThread().getId() & (SLOTS - 1)) * STRIDE;
  }
}
