package dev.bytegrad.internal.rules;

import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * A shipped rule that takes the {@link Call} itself. If it fails before it has run the original,
 * the call is recorded as if there were no rule. That covers a version of the library that it does
 * not know, and bad arguments, for which the original then throws its own exception.
 *
 * @param code from a {@code Call} to an {@code Object}
 */
public record AroundRule(String name, MethodHandle code, boolean runsWhilePaused)
    implements RuleBody {
  @Override
  public @Nullable Object apply(Call call) throws Throwable {
    try {
      return (Object) code.invokeExact(call);
    } catch (RuntimeException e) {
      if (call.isOriginals(e) || stopsFunction(e)) {
        throw e;
      }
      if (call.hasRun()) {
        call.refuse(this, "it threw " + e);
        return call.result();
      }
      call.reset();
      return call.recorded();
    }
  }

  /**
   * Whether an exception is a refusal that may end the function, as none may under {@code watch}.
   * It goes by name, since the program may have a copy of the API in a class loader of its own.
   */
  static boolean stopsFunction(Throwable thrown) {
    Recorder opened = ThreadRecordings.current().innermost();
    return thrown.getClass().getName().equals("dev.bytegrad.DifferentiationException")
        && (opened == null || opened.budget.stopsFunction());
  }

  @Override
  public String toString() {
    return name;
  }
}
