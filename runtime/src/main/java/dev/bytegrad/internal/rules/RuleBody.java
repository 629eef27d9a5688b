package dev.bytegrad.internal.rules;

import org.jspecify.annotations.Nullable;

/** What runs in place of a method while something is being recorded. */
public interface RuleBody {
  /** Returns what the program gets. */
  @Nullable Object apply(Call call) throws Throwable;

  /** Whether it also runs while the thread has paused its recordings. */
  default boolean runsWhilePaused() {
    return false;
  }
}
