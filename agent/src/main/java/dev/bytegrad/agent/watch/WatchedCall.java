package dev.bytegrad.agent.watch;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.ProgramStack;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.watch.AdvisedCall;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** A thread's outermost call of a watched method. Nothing that fails here reaches the caller. */
final class WatchedCall implements AdvisedCall {
  /** Whether the thread is inside such a call. */
  private static final ThreadLocal<boolean[]> INSIDE =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private final WatchedMethod method;
  private final boolean[] inside;
  private long number;
  private @Nullable Lock turn;
  private boolean sampled;
  private @Nullable SampledCall sample;

  private WatchedCall(WatchedMethod method, boolean[] inside) {
    this.method = method;
    this.inside = inside;
  }

  /** Loads what every call needs. The first may come where the stack has no room for that. */
  static void warmUp(WatchedCallLock callLock) {
    INSIDE.get();
    ThreadRecordings.current();
    ProgramStack.setWatchedClass(null);
    Objects.requireNonNull(callLock.take(false)).unlock();
  }

  /** Null for a call within another, which is part of that one. */
  static @Nullable AdvisedCall enter(WatchedMethod method) {
    boolean[] inside = INSIDE.get();
    if (inside[0]) {
      return null;
    }
    WatchedCall call = new WatchedCall(method, inside);
    // While anything is recorded, only the arguments tell whether this thread works for it.
    if (Gate.recordings == 0) {
      call.count();
    }
    inside[0] = true;
    return call;
  }

  @Override
  public boolean needsArguments() {
    return number == 0 || method.isSampled(number);
  }

  @Override
  public @Nullable Object[] begin(
      Class<?> type, @Nullable Object receiver, @Nullable Object[] arguments) {
    try {
      if (number == 0 && !servesRecording(arguments)) {
        count();
      }
      if (number == 0 || !method.isSampled(number)) {
        return arguments;
      }
      sampled = true;
      if (!method.watcher.support.hasRoom()) {
        lose();
        return arguments;
      }
      method.watcher.catchUp();
      Invocation invocation = new Invocation(method, number, type, receiver, arguments);
      sample =
          method.watcher.options.fields() ? new ExtraCall(invocation) : new OwnCall(invocation);
      ProgramStack.setWatchedClass(type);

      turn = method.watcher.callLock.take(true);
      return sample.begin();
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      lose();
      return arguments;
    }
  }

  @Override
  public double returned(double result) {
    SampledCall ending = sample;
    if (ending == null) {
      leave();
      return result;
    }
    double value = result;
    try {
      value = LiveRecorders.real(result);
      ending.end(result);
      endTurn();
      ending.write(value);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      lose();
    } finally {
      leave();
    }
    return value;
  }

  @Override
  public void threw() {
    try {
      if (sample != null) {
        sample.abandon();
        method.watcher.thrown.incrementAndGet();
      }
    } finally {
      leave();
    }
  }

  private void count() {
    number = method.count();
    if (!method.isSampled(number)) {
      turn = method.watcher.callLock.take(false);
    }
  }

  private static boolean servesRecording(@Nullable Object[] arguments) {
    for (Object argument : arguments) {
      if ((argument instanceof Double box && Handles.isTagged(box))
          || (argument instanceof double[] array && Handles.any(array, 0, array.length))) {
        return true;
      }
    }
    return ThreadRecordings.current().isRecording();
  }

  private void lose() {
    SampledCall lost = sample;
    sample = null;
    if (lost != null) {
      lost.abandon();
    }
    method.watcher.lost.incrementAndGet();
  }

  private void endTurn() {
    Lock taken = turn;
    turn = null;
    if (taken != null) {
      taken.unlock();
    }
  }

  private void leave() {
    inside[0] = false;
    endTurn();
    if (sampled) {
      ProgramStack.setWatchedClass(null);
      method.finish();
    }
  }
}
