package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.core.watch.AdvisedCall;
import dev.bytegrad.core.watch.WatchEntryPoint;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the calls of one method, and picks those to record. */
final class WatchedMethod extends WatchEntryPoint {
  final Watcher watcher;
  final DoubleMethod method;
  final int number;

  private final AtomicLong calls = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();
  private volatile boolean retired;
  private volatile ArrayAliasAnalysis.@Nullable Aliasing arrayUse;

  WatchedMethod(Watcher watcher, DoubleMethod method) {
    this.watcher = watcher;
    this.method = method;
    number = register(this);
  }

  @Override
  protected @Nullable AdvisedCall enter() {
    return retired ? null : WatchedCall.enter(this);
  }

  /** Returns the number of a new call. */
  long count() {
    return calls.incrementAndGet();
  }

  long calls() {
    return calls.get();
  }

  boolean isSampled(long call) {
    long every = watcher.options.every();
    return call % every == 0 && call / every <= watcher.options.limit();
  }

  ArrayAliasAnalysis.Aliasing arrayUse(Class<?> owner) {
    ArrayAliasAnalysis.Aliasing use = arrayUse;
    if (use == null) {
      use = ArrayAliasAnalysis.of(owner, method);
      arrayUse = use;
    }
    return use;
  }

  void write(long call, List<String> inputs, double[] x, CallOutcome outcome) {
    watcher.write(new MeasuredCall(method.title(), method.signature(), call, inputs, x, outcome));
  }

  /** Ends a sampled call. After the last, the method is watched no more. */
  void finish() {
    if (finished.incrementAndGet() >= watcher.options.limit() || !watcher.file.isOpen()) {
      retired = true;
      close(number);
    }
  }
}
