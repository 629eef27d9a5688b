package dev.bytegrad.internal.sweep.memory;

/** Memory for the tests that call a sweep directly. */
public final class AmpleMemory {
  private AmpleMemory() {}

  /** Has no limit of its own. It is never closed, so it suits only small sweeps. */
  public static SweepMemory ample() {
    return new SweepMemory(new SweepAccount(Long.MAX_VALUE, Long.MAX_VALUE));
  }
}
