package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Visits;
import dev.bytegrad.core.handle.Handles;
import java.lang.invoke.VarHandle;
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

  /** The same as a chain, which can be followed in a full heap. */
  private @Nullable Segment last;

  private volatile boolean shutOut;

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

  /** Logs the calling thread's store, or undoes it if the recording has closed meanwhile. */
  void wrote(Object holder, double handle) {
    Segment segment;
    try {
      segment = currentSegment();
    } catch (OutOfMemoryError e) {
      recorder.restoreUnlogged(holder);
      return;
    }
    if (!segment.wroteAsWorker(holder) || !recorder.owns(handle)) {
      StrayHandles.restore(holder, null);
    }
  }

  /** Lets threads join the next recording. */
  void admit() {
    // The test saves a volatile write, which shows in the smallest gradients.
    if (shutOut) {
      shutOut = false;
    }
  }

  /** Keeps all threads from recording any more. */
  synchronized void shutOut() {
    shutOut = true;
    for (Segment worker = last; worker != null; worker = worker.previousWorker) {
      worker.shutOut();
    }
  }

  boolean areShutOut() {
    return shutOut;
  }

  /** Restores what they have stored, once they are shut out. */
  void restore(HeapRestorer restorer) {
    for (Segment worker = last; worker != null; worker = worker.previousWorker) {
      worker.log.drain(restorer);
    }
  }

  void clear() {
    if (segments != null) {
      forgetAll();
    }
  }

  private synchronized void forgetAll() {
    segments = null;
    last = null;
  }

  /** A thread that comes too late gets a segment that records nothing. */
  private synchronized Segment join() {
    Visits.noteMeeting();
    double first = recorder.handleOf(0);
    Segment segment = recorder.newSegment();
    if (!shutOut && recorder.isLive()) {
      ThreadRecordings.current().join(recorder.key);
      Map<Thread, Segment> joined = segments;
      joined = joined != null ? joined : new ConcurrentHashMap<>();
      joined.put(Thread.currentThread(), segment);
      segment.previousWorker = last;
      last = segment;
      segments = joined;
      VarHandle.fullFence();
    }
    if (shutOut || !recorder.isLive() || !Handles.areSame(first, recorder.handleOf(0))) {
      segment.shutOut();
    }
    return segment;
  }
}
