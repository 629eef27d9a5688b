package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.instrument.load.WatchSupport;
import dev.bytegrad.agent.options.WatchOptions;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.core.watch.LastShutdownHook;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** What all watched methods share. */
final class Watcher {
  final WatchOptions options;
  final Instrumentation instrumentation;
  final WatchSupport support;
  final CallFile file;
  final WatchedCallLock callLock = new WatchedCallLock();

  /** The sampled calls that ended in an exception, and so have no value to write. */
  final AtomicLong thrown = new AtomicLong();

  /** The sampled calls for whose line the stack or the heap had no room. */
  final AtomicLong lost = new AtomicLong();

  /** The application may later send {@code System.err} to its own output. */
  private final PrintStream err = System.err;

  /** By key: a class that several loaders define counts as one. */
  private final Map<String, WatchedMethod> methods = new HashMap<>();

  private volatile boolean advised;

  Watcher(
      WatchOptions options, Instrumentation instrumentation, WatchSupport support, CallFile file) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.support = support;
    this.file = file;
  }

  void start() {
    WatchedCall.warmUp(callLock);
    WatchTransformer transformer = new WatchTransformer(this);
    transformer.install();
    support.exportToCore(LastShutdownHook.ACCESS);
    LastShutdownHook.add(
        () -> {
          file.close();
          new ShutdownSummary(this, transformer).lines().forEach(this::say);
        });
  }

  synchronized WatchedMethod watched(DoubleMethod method) {
    advised = true;
    WatchedMethod watched = methods.get(method.key());
    if (watched == null) {
      watched = new WatchedMethod(this, method);
      methods.put(method.key(), watched);
    }
    return watched;
  }

  synchronized Collection<WatchedMethod> methods() {
    return List.copyOf(methods.values());
  }

  /** Precedes a recording. Advising a class may have loaded some of the JDK unseen. */
  void catchUp() {
    if (advised) {
      advised = false;
      support.rewriteMissed();
    }
  }

  void write(MeasuredCall call) {
    try {
      file.write(call);
    } catch (IOException e) {
      say(
          "cannot write to "
              + options.out()
              + " ("
              + e.getMessage()
              + "). The application goes on, and no more calls are recorded.");
    }
  }

  private void say(String line) {
    err.println("bytegrad: " + line);
  }
}
