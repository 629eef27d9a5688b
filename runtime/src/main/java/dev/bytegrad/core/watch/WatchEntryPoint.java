package dev.bytegrad.core.watch;

import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** What the advice of one watched method calls. The advice finds it by number. */
public abstract class WatchEntryPoint {
  /**
   * Which methods are watched no more. The JIT folds a true element, and drops the advice. Removing
   * the advice by retransformation would cost running methods their line numbers.
   */
  @Stable private static final boolean[] CLOSED = new boolean[1 << 16];

  private static volatile WatchEntryPoint[] entryPoints = {};

  /** Returns the number by which advice finds an entry point. */
  public static synchronized int register(WatchEntryPoint entryPoint) {
    WatchEntryPoint[] more = Arrays.copyOf(entryPoints, entryPoints.length + 1);
    more[entryPoints.length] = entryPoint;
    entryPoints = more;
    return more.length - 1;
  }

  /** Has the advice of a method do nothing from now on, as soon as each thread notices. */
  public static void close(int number) {
    if (number < CLOSED.length) {
      CLOSED[number] = true;
    }
  }

  /** Begins a call. Null means that the rest of the advice has nothing to do. */
  @ForceInline
  public static @Nullable AdvisedCall enter(int number) {
    return number < CLOSED.length && CLOSED[number] ? null : entryPoints[number].enter();
  }

  /** The same, for this method. */
  protected abstract @Nullable AdvisedCall enter();
}
