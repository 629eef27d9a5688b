package dev.bytegrad.core;

import dev.bytegrad.core.handle.Handles;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * Which twins exist. The agent numbers them as their classes load, so a prologue can name its twin
 * long before that is compiled.
 */
public final class TwinStates {
  /** One more than the highest number. */
  public static final int LIMIT = 1 << 28;

  private static final int PAGE_BITS = 15;
  private static final int MASK = (1 << PAGE_BITS) - 1;

  /** The JIT takes a true here for a constant, so compiled code does not ask. */
  @Stable private static final boolean[][] READY = new boolean[LIMIT >> PAGE_BITS][];

  private TwinStates() {}

  /**
   * Answers whether to call a twin, and has it compiled if need be. The answer is no while the gate
   * is only ajar, on {@link PlainThreads}, and while this thread does the agent's own work, which
   * meets no active value.
   */
  @ForceInline
  public static boolean enter(int twin) {
    return JitSwitch.isOn()
        && Gate.recordings != Gate.AJAR
        && !PlainThreads.includeCurrent()
        && (isReady(twin) || compile(twin));
  }

  /** The same for a method that takes doubles, given their sum. */
  @ForceInline
  public static boolean enter(int twin, double arguments) {
    return JitSwitch.isOn()
        && (Gate.recordings != Gate.AJAR || Handles.isNaN(arguments))
        && !PlainThreads.includeCurrent()
        && (isReady(twin) || compile(twin));
  }

  /** Whether a twin's class is defined and linked. */
  @ForceInline
  public static boolean isReady(int twin) {
    boolean[] page = READY[twin >> PAGE_BITS];
    return page != null && page[twin & MASK];
  }

  /** Lets prologues call a twin. */
  public static synchronized void markReady(int twin) {
    if (READY[twin >> PAGE_BITS] == null) {
      READY[twin >> PAGE_BITS] = new boolean[MASK + 1];
    }
    VarHandle.releaseFence();
    READY[twin >> PAGE_BITS][twin & MASK] = true;
  }

  @DontInline
  private static boolean compile(int twin) {
    Visits.notePassing();
    return Gate.agent().compileTwin(twin);
  }
}
