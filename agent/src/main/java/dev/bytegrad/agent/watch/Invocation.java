package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallRecording;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.core.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A sampled call as the application made it. */
record Invocation(
    WatchedMethod watched,
    long number,
    Class<?> owner,
    @Nullable Object receiver,
    @Nullable Object[] arguments) {

  DoubleMethod method() {
    return watched.method;
  }

  /** The arguments, and then the receiver if there is one. */
  @Nullable Object[] roots() {
    if (receiver == null) {
      return arguments.clone();
    }
    @Nullable Object[] roots = Arrays.copyOf(arguments, arguments.length + 1);
    roots[arguments.length] = receiver;
    return roots;
  }

  /** Why the method's own code cannot record, or null if it can. */
  @Nullable String obstacle() {
    String reason = Gate.agent().reasonUnrecordable(owner, method().name() + method().descriptor());
    return reason == null ? null : "The call would run " + reason + ".";
  }

  CallRecording recording(double[] x, IntFunction<String> names) {
    return new CallRecording(method().title(), x, names, watched.watcher.options.order());
  }

  void write(List<String> inputs, double[] x, CallOutcome outcome) {
    watched.write(number, inputs, x, outcome);
  }
}
