package dev.bytegrad.internal.rules;

import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * A rule that computes the same as its method, in a way that differentiates well.
 *
 * @param code takes the operands in one array, with the original's result last if {@code
 *     takesResult}
 * @param receivers the class of the receivers that it is for
 * @param isShipped whether it is known to read nothing but its operands, and its method to be pure
 */
public record StandIn(
    String name, MethodHandle code, boolean takesResult, Class<?> receivers, boolean isShipped)
    implements RuleBody {
  @Override
  public @Nullable Object apply(Call call) throws Throwable {
    if (!call.method.isStatic() && !receivers.isInstance(call.receiver())) {
      return call.recorded();
    }
    StandInCall caller = StandInCall.running(this);
    return caller != null ? caller.originalFor(call) : new StandInCall(this, call).run();
  }

  @Override
  public String toString() {
    return name;
  }
}
