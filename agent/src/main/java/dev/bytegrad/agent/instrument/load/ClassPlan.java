package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The twins and the recording code that one class has been given. Every retransformation, the
 * agent's or another's, starts from the original bytes, and must arrive at the same set of methods.
 */
final class ClassPlan {
  /**
   * A class with at most this many methods has them all compiled at once, since each
   * retransformation stops the JVM.
   */
  private static final int SMALL_CLASS = 32;

  private static final int SINGLE_REQUESTS = 4;

  final Set<String> twins;
  final ReentrantLock lock = new ReentrantLock();
  final InlinableClass asSource = new InlinableClass();
  final HotSwapHistory hotSwaps = new HotSwapHistory();

  private final Set<Thread> compilingThreads = new HashSet<>();
  private final int size;
  private final boolean lacksInitialiser;
  private final boolean compiledAtLoad;
  private volatile boolean changedByOthers;
  private volatile @Nullable Throwable crash;
  private volatile Set<String> wanted = Set.of();
  private volatile Set<String> compiled = Set.of();
  private volatile Set<String> oversized = Set.of();
  private volatile boolean wantsAll;
  private volatile boolean compiledAll;

  private volatile @Nullable String fusingObstacle;
  private volatile @Nullable String obstacle;

  ClassPlan(Set<String> twins, int size, boolean lacksInitialiser, boolean compiledAtLoad) {
    this.twins = twins;
    this.size = size;
    this.lacksInitialiser = lacksInitialiser;
    this.compiledAtLoad = compiledAtLoad;
  }

  /** Whether the static initialiser needs recording code, and got none when the class loaded. */
  boolean lacksInitialiser() {
    return lacksInitialiser;
  }

  /** Whether it got all its recording code as it loaded, before its callees could be seen. */
  boolean isCompiledAtLoad() {
    return compiledAtLoad;
  }

  /** Notes that a debugger or another agent is redefining or retransforming the class. */
  void noteChangeByOthers(Class<?> type, byte[] bytes) {
    changedByOthers = true;
    hotSwaps.offer(type, bytes);
  }

  boolean isChangedByOthers() {
    return changedByOthers;
  }

  /** Keeps what the transformer has thrown while compiling stubs. The JVM would not pass it on. */
  void noteCrash(Throwable cause) {
    crash = cause;
  }

  /** What the transformer threw in the last attempt to {@link #compileWanted}, or null. */
  @Nullable Throwable crash() {
    return crash;
  }

  synchronized void want(String method) {
    wanted = with(wanted, method);
    wantsAll = size <= SMALL_CLASS || wanted.size() > SINGLE_REQUESTS;
  }

  boolean isWanted(String method) {
    return compiledAtLoad || wantsAll || wanted.contains(method);
  }

  /** Retransforms the class. The methods count as compiled only once that has succeeded. */
  void compileWanted(Instrumentation instrumentation, Class<?> type)
      throws UnmodifiableClassException {
    Set<String> methods = wanted;
    boolean all = wantsAll;
    setCompilingHere(true);
    try {
      instrumentation.retransformClasses(type);
    } finally {
      setCompilingHere(false);
    }
    compiled = methods;
    compiledAll = all;
  }

  /** Whether the calling thread's retransformation is bytegrad's own. */
  synchronized boolean isCompilingHere() {
    return compilingThreads.contains(Thread.currentThread());
  }

  private synchronized void setCompilingHere(boolean compiling) {
    if (compiling) {
      crash = null;
      compilingThreads.add(Thread.currentThread());
    } else {
      compilingThreads.remove(Thread.currentThread());
    }
  }

  boolean isCompiled(String method) {
    return !method.equals(PrologueEmitter.RECOMPILE) && (compiledAll || compiled.contains(method));
  }

  /**
   * After a failed attempt, gives up fusing; after a second, has every method refuse. Answers false
   * if there is nothing left to give up.
   */
  synchronized boolean retreat(Throwable cause) {
    boolean possible = obstacle == null;
    obstacle = fusingObstacle == null ? null : Faults.describe(cause);
    fusingObstacle =
        "fused code for this class could not be installed (" + Faults.describe(cause) + ")";
    return possible;
  }

  @Nullable String fusingObstacle() {
    return fusingObstacle;
  }

  @Nullable String obstacle() {
    return obstacle;
  }

  /** Notes that a method has no room for more code. Answers false if that was known already. */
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
