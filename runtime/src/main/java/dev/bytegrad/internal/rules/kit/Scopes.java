package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.recorder.ThreadRecordings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs code whose decisions give no warning, or none unless its work is used. */
public final class Scopes {
  private Scopes() {}

  /** For code that gives the same whichever way it decides. It must not call the user's code. */
  public static <T extends @Nullable Object> T hiding(Supplier<T> code) {
    return within(DecisionScope.hiding(ThreadRecordings.current().scope()), code);
  }

  /** Whether the thread is running such code. */
  public static boolean isHiding() {
    DecisionScope scope = ThreadRecordings.current().scope();
    return scope != null && scope.hides();
  }

  /** A scope for work that may be thrown away. */
  public static DecisionScope newTrial() {
    return DecisionScope.trial(ThreadRecordings.current().scope());
  }

  /** Runs code whose decisions belong to a scope. */
  public static <T extends @Nullable Object> T within(DecisionScope scope, Supplier<T> code) {
    ThreadRecordings thread = ThreadRecordings.current();
    DecisionScope before = thread.scope();
    thread.moveTo(scope);
    try {
      return code.get();
    } finally {
      thread.moveTo(before);
    }
  }
}
