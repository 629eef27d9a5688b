package dev.bytegrad.agent.watch;

import dev.bytegrad.core.watch.AdvisedCall;
import dev.bytegrad.core.watch.WatchEntryPoint;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/**
 * The code that is copied around a watched method, outside its prologue: once a recording is open,
 * the prologue leads to the twin. It may name only the core, which every class loader sees.
 */
@SuppressWarnings("UnusedVariable") // Assigning to a parameter changes the watched method's.
final class CallAdvice {
  /** Marks the parameter that stands for the number of the method's {@link WatchEntryPoint}. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Numbered {}

  private CallAdvice() {}

  // The advice gets no line number: that is how stack traces tell a prologue's frame, and fold it.
  @Advice.OnMethodEnter(prependLineNumber = false)
  static @Nullable AdvisedCall enter(
      @Numbered int number,
      @Advice.Origin Class<?> owner,
      @Advice.This(optional = true) @Nullable Object receiver,
      @Advice.AllArguments(readOnly = false, typing = Assigner.Typing.DYNAMIC)
          @Nullable Object[] arguments) {
    AdvisedCall visit = WatchEntryPoint.enter(number);
    if (visit != null && visit.needsArguments()) {
      arguments = visit.begin(owner, receiver, arguments);
    }
    return visit;
  }

  @Advice.OnMethodExit(onThrowable = Throwable.class)
  static void exit(
      @Advice.Enter @Nullable AdvisedCall visit,
      @Advice.Return(readOnly = false) double result,
      @Advice.Thrown @Nullable Throwable thrown) {
    if (visit != null && thrown != null) {
      visit.threw();
    } else if (visit != null) {
      result = visit.returned(result);
    }
  }
}
