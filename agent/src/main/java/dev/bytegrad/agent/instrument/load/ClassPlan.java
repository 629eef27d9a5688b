package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * What one class has been given so far. Every retransformation, ours or another agent's, starts
 * from the original bytes, and must arrive at the same set of methods.
 */
final class ClassPlan {
  /** Up to so many methods are compiled together: each retransformation stops the JVM. */
  private static final int SMALL_CLASS = 32;

  private static final int SINGLE_REQUESTS = 4;

  final Set<String> twins;
  final ReentrantLock lock = new ReentrantLock();
  final InlineSources.Original asSource = new InlineSources.Original();

  /** Whether the static initialiser needs recording code, and got none when the class loaded. */
  volatile boolean lacksInitialiser;

  /** Whether it gets all its recording code as it loads, before its callees have been seen. */
  volatile boolean early;

  /** Whether a debugger or another agent has redefined or retransformed the class. */
  volatile boolean shared;

  final HotSwapHistory redefinitions = new HotSwapHistory();

  /** What stopped the transformer in the last filling. The JVM would not pass it on. */
  volatile @Nullable Throwable crash;

  private final Set<Thread> fillers = new HashSet<>();
  private final int size;
  private volatile Set<String> wanted = Set.of();
  private volatile Set<String> filled = Set.of();
  private volatile Set<String> oversized = Set.of();
  private volatile boolean wantsAll;
  private volatile boolean filledAll;
  private volatile boolean mayFuse = true;
  private volatile @Nullable String obstacle;

  ClassPlan(Set<String> twins, int size) {
    this.twins = twins;
    this.size = size;
  }

  synchronized void want(String method) {
    wanted = with(wanted, method);
    wantsAll = size <= SMALL_CLASS || wanted.size() > SINGLE_REQUESTS;
  }

  boolean isWanted(String method) {
    return early || wantsAll || wanted.contains(method);
  }

  /** Retransforms the class, and only then lets other threads call what was wanted. */
  void fill(Instrumentation instrumentation, Class<?> type) throws UnmodifiableClassException {
    Set<String> methods = wanted;
    boolean all = wantsAll;
    setFilling(true);
    try {
      instrumentation.retransformClasses(type);
    } finally {
      setFilling(false);
    }
    filled = methods;
    filledAll = all;
  }

  /** Whether the calling thread's retransformation is bytegrad's own. */
  synchronized boolean isFilling() {
    return fillers.contains(Thread.currentThread());
  }

  private synchronized void setFilling(boolean filling) {
    if (filling) {
      crash = null;
      fillers.add(Thread.currentThread());
    } else {
      fillers.remove(Thread.currentThread());
    }
  }

  boolean isFilled(String method) {
    return !method.equals(PrologueEmitter.RECOMPILE) && (filledAll || filled.contains(method));
  }

  /** Makes the next attempt more modest, if it can be: first no fusing, then refusals alone. */
  synchronized boolean retreat(Throwable cause) {
    boolean possible = obstacle == null;
    obstacle = mayFuse ? null : UnrecordableCode.describe(cause);
    mayFuse = false;
    return possible;
  }

  boolean mayFuse() {
    return mayFuse;
  }

  @Nullable String obstacle() {
    return obstacle;
  }

  /** Notes that a method has no room for more code, and answers whether that is news. */
  synchronized boolean overflowed(String method) {
    boolean news = !oversized.contains(method);
    oversized = with(oversized, method);
    return news;
  }

  boolean isOversized(String method) {
    return oversized.contains(method);
  }

  private static Set<String> with(Set<String> methods, String method) {
    Set<String> more = new HashSet<>(methods);
    more.add(method);
    return more;
  }
}
