package dev.bytegrad.core.graph;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.recorder.Chunk;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** One thread's operations, guards and calls. */
final class GraphSegment extends Segment {
  private static final int FIRST_CHUNK = 32;
  private static final int LONGEST_CHUNK = 1 << 14;
  private static final int CALLS_RESERVED_AT_ONCE = 32;

  final List<NodeChunk> guards = new ArrayList<>();
  final List<NotedCall> calls = new ArrayList<>();
  private final Recorder recorder;
  private final boolean isWorker;
  private @Nullable NodeChunk nodes;
  private @Nullable Chunk lastFound;

  GraphSegment(Recorder recorder, boolean isWorker) {
    super(Thread.currentThread());
    this.recorder = recorder;
    this.isWorker = isWorker;
  }

  @Override
  protected Recorder recorder() {
    return recorder;
  }

  double valueAt(int index) {
    Chunk chunk = nodes;
    if (chunk == null || !chunk.holds(index)) {
      chunk = lastFound;
      if (chunk == null || !chunk.holds(index)) {
        chunk = recorder.chunks.find(index);
        lastFound = chunk;
      }
    }
    return chunk == null ? Double.NaN : chunk.values[index - chunk.base];
  }

  /**
   * Adds an operation, and returns its index; or {@link NodeChunk#NONE} if it cannot be recorded.
   */
  int addNode(int code, int a, int b, double constant, double value, int site) {
    if (!isWorker) {
      return addTo(forNode(), code, a, b, constant, value, site);
    }
    synchronized (this) {
      return addTo(isShutOut() ? null : forNode(), code, a, b, constant, value, site);
    }
  }

  void addGuard(int code, int a, int b, double constant, int site) {
    if (!isWorker) {
      addDecision(forGuard(), code, a, b, constant, 0, site);
      return;
    }
    synchronized (this) {
      addDecision(isShutOut() ? null : forGuard(), code, a, b, constant, 0, site);
    }
  }

  /** As {@link #addNode}, for an operation that is a decision too. */
  synchronized int addStep(int code, int a, int b, double constant, double value, int site) {
    return addDecision(isShutOut() ? null : forNode(), code, a, b, constant, value, site);
  }

  private int addDecision(
      @Nullable NodeChunk chunk, int code, int a, int b, double constant, double value, int site) {
    int index = addTo(chunk, code, a, b, constant, value, site);
    DecisionScope scope = scope();
    if (chunk != null && scope != null) {
      chunk.setScopeOfLast(scope);
    }
    return index;
  }

  private static int addTo(
      @Nullable NodeChunk chunk, int code, int a, int b, double constant, double value, int site) {
    return chunk == null ? NodeChunk.NONE : chunk.add(code, a, b, constant, value, site);
  }

  /** The chunk for the next operation, or null when the memory is used up. */
  private @Nullable NodeChunk forNode() {
    NodeChunk chunk = nodes;
    return chunk != null && !chunk.isFull() ? chunk : allocateChunk(nextLength(chunk));
  }

  /** A new chunk for so many operations, or null. */
  @Nullable NodeChunk allocateChunk(int length) {
    synchronized (recorder.chunks) {
      NodeChunk chunk = make(recorder.chunks.end(), length);
      if (chunk != null) {
        recorder.chunks.add(chunk);
        nodes = chunk;
      }
      return chunk;
    }
  }

  /** The chunk for the next guard, or null. */
  private @Nullable NodeChunk forGuard() {
    NodeChunk chunk = guards.isEmpty() ? null : guards.get(guards.size() - 1);
    if (chunk == null || chunk.isFull()) {
      chunk = make(0, nextLength(chunk));
      if (chunk != null) {
        guards.add(chunk);
      }
    }
    return chunk;
  }

  /** The calls since the last one whose result fails a test. */
  synchronized List<NotedCall> latestCalls(DoublePredicate isRecent) {
    int first = calls.size();
    while (first > 0 && isRecent.test(calls.get(first - 1).result())) {
      first--;
    }
    return List.copyOf(calls.subList(first, calls.size()));
  }

  /** Adds a call, unless the memory is used up. */
  synchronized void add(Callee callee, double result, double a, double b, double c) {
    if (isShutOut()) {
      return;
    }
    try {
      if (calls.size() % CALLS_RESERVED_AT_ONCE != 0
          || recorder.budget.reserve((long) CALLS_RESERVED_AT_ONCE * NotedCall.BYTES)) {
        calls.add(new NotedCall(callee, result, a, b, c));
      }
    } catch (OutOfMemoryError e) {
      recorder.budget.overflow(false);
    }
  }

  private @Nullable NodeChunk make(int base, int length) {
    try {
      if (base > Integer.MAX_VALUE / 2 - length) {
        recorder.budget.overflow(false);
      } else if (recorder.budget.reserve((long) NodeChunk.BYTES * length)) {
        return new NodeChunk(this, base, length);
      }
    } catch (OutOfMemoryError e) {
      recorder.budget.overflow(false);
    }
    return null;
  }

  private static int nextLength(@Nullable NodeChunk last) {
    return last == null ? FIRST_CHUNK : Math.min(LONGEST_CHUNK, 2 * last.codes.length);
  }
}
