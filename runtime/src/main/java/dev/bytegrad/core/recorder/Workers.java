package dev.bytegrad.core.recorder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The threads that have joined one recording by computing with its handles. None joins while
 * another thread holds this object's lock.
 */
public final class Workers {
  private final Recorder recorder;

  /** Null until a thread joins, so that a recording on one thread allocates nothing. */
  private volatile @Nullable Map<Thread, Segment> segments;

  Workers(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Whether any thread has joined. */
  public boolean exist() {
    return segments != null;
  }

  /** The segment of each thread that has joined. */
  public List<Segment> segments() {
    Map<Thread, Segment> joined = segments;
    return joined == null ? List.of() : new ArrayList<>(joined.values());
  }

  boolean include(Thread thread) {
    Map<Thread, Segment> joined = segments;
    return joined != null && joined.containsKey(thread);
  }

  /** The calling thread's segment. The thread joins if it has none. */
  Segment currentSegment() {
    Map<Thread, Segment> joined = segments;
    Segment segment = joined == null ? null : joined.get(Thread.currentThread());
    return segment != null ? segment : join();
  }

  void clear() {
    // The test saves a volatile write, which shows in the smallest gradients.
    if (segments != null) {
      segments = null;
    }
  }

  private synchronized Segment join() {
    Map<Thread, Segment> joined = segments;
    if (joined == null) {
      joined = new ConcurrentHashMap<>();
      segments = joined;
    }
    Segment segment = recorder.newSegment();
    joined.put(Thread.currentThread(), segment);
    ThreadRecordings.current().join(recorder.key);
    return segment;
  }
}
