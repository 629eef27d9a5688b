package dev.bytegrad.core;

import dev.bytegrad.core.handle.Handles;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The switch that every prologue reads, and the way from the core to the agent. */
public final class Gate {
  /**
   * Changes with the core's signatures, so that an API jar can tell an agent of another release.
   */
  public static final int PROTOCOL = 5;

  /**
   * How many recordings are live, plus {@link #AJAR} if that is set. It is not volatile, so that
   * the JIT may hoist the read out of idle loops. A thread still sees it in time: whatever hands it
   * an active value also publishes this.
   */
  @SuppressWarnings("NonFinalStaticField")
  public static int recordings;

  /**
   * Keeps the gate open just after a recording, for calls with a handle among their arguments.
   * Another thread may have read one as the recording closed.
   */
  public static final int AJAR = Integer.MIN_VALUE;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long RECORDINGS = offsetOfRecordings();
  private static volatile @Nullable AgentServices agent;

  private Gate() {}

  /** Called by the agent once it is ready. */
  public static void install(AgentServices services) {
    agent = services;
  }

  /** The agent's {@link #PROTOCOL}, or 0 before it is ready. */
  public static int installed() {
    return agent == null ? 0 : PROTOCOL;
  }

  /** The agent. */
  public static AgentServices agent() {
    AgentServices services = agent;
    if (services == null) {
      throw new IllegalStateException("the bytegrad agent is not installed");
    }
    return services;
  }

  /** Sends every thread into the rewritten code, until the matching {@link #close}. */
  public static void open() {
    UNSAFE.getAndAddInt(Gate.class, RECORDINGS, 1);
  }

  /** Undoes one {@link #open}. */
  public static void close() {
    UNSAFE.getAndAddInt(Gate.class, RECORDINGS, -1);
  }

  /** Whether any code may meet a handle. */
  @ForceInline
  public static boolean isOpen() {
    return recordings != 0 && JitSwitch.isOn();
  }

  /** How many recordings are live. */
  @ForceInline
  public static int live() {
    return recordings & ~AJAR;
  }

  /** Whether {@link #AJAR} is set. */
  public static boolean isAjar() {
    return (recordings & AJAR) != 0;
  }

  /** Sets or clears {@link #AJAR}. */
  public static void setAjar(boolean ajar) {
    if (ajar) {
      UNSAFE.getAndBitwiseOrInt(Gate.class, RECORDINGS, AJAR);
    } else {
      UNSAFE.getAndBitwiseAndInt(Gate.class, RECORDINGS, ~AJAR);
    }
  }

  /** Begins the recording code of a method that the option {@code explain} names. */
  public static void explain(int number) {
    agent().explain(number);
  }

  /** Whether an elementary function of a library must be recorded, and not just computed. */
  public static boolean isActive(double a, double b) {
    return Handles.isWhole(a) || Handles.isWhole(b);
  }

  private static long offsetOfRecordings() {
    // HotSpot keeps static fields in the Class object, and finds them by name like any other.
    return UNSAFE.objectFieldOffset(Gate.class, "recordings");
  }
}
