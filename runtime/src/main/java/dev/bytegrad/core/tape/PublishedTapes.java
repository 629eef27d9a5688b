package dev.bytegrad.core.tape;

import java.util.Objects;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The tapes that fused code finds, in a cache by thread id. A miss costs speed alone, since the
 * hooks find any tape by handle.
 */
@SuppressWarnings("ReferenceEquality")
final class PublishedTapes {
  private static final @Nullable Tape[] BY_THREAD = new Tape[1 << 12];

  private PublishedTapes() {}

  @ForceInline
  static @Nullable Tape ofCurrentThread() {
    Thread thread = Thread.currentThread();
    Tape tape = BY_THREAD[slot(thread)];
    return tape != null && tape.thread == thread ? tape : null;
  }

  static boolean has(Tape tape) {
    return BY_THREAD[slotOf(tape)] == tape;
  }

  static void add(Tape tape) {
    BY_THREAD[slotOf(tape)] = tape;
  }

  static void remove(Tape tape) {
    if (has(tape)) {
      BY_THREAD[slotOf(tape)] = null;
    }
  }

  private static int slotOf(Tape tape) {
    return slot(Objects.requireNonNull(tape.thread));
  }

  @ForceInline
  @SuppressWarnings("deprecation") // threadId() is not in JDK 17.
  private static int slot(Thread thread) {
    return (int) thread.getId() & (BY_THREAD.length - 1);
  }
}
