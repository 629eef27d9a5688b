package dev.bytegrad.core.watch;

import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The way into one watched method. Its advice knows it by number. */
public abstract class WatchEntryPoint {
  /**
   * The JIT takes a true element for a constant, and drops the advice. Taking it out of the class
   * would cost the methods that are running their lines in stack traces.
   */
  @Stable private static final boolean[] CLOSED = new boolean[1 << 16];

  private static volatile WatchEntryPoint[] entrances = {};

  /** Returns the number by which advice finds an entrance. */
  public static synchronized int register(WatchEntryPoint entrance) {
    WatchEntryPoint[] more = Arrays.copyOf(entrances, entrances.length + 1);
    more[entrances.length] = entrance;
    entrances = more;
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
    return number < CLOSED.length && CLOSED[number] ? null : entrances[number].enter();
  }

  /** The same, for this method. */
  protected abstract @Nullable AdvisedCall enter();
}
