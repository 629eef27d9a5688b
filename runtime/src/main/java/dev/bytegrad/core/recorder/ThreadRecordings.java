package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.Sites;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The recordings that one thread takes part in. */
public final class ThreadRecordings {
  private static final ThreadLocal<@Nullable ThreadRecordings> BY_THREAD = new ThreadLocal<>();

  /** The bytes that the last first-order recording filled: entries, values and write log. */
  public long lastTapeBytes;

  /** The site of what a rule records itself: the line of the method that it is running for. */
  public int ruleSite = Sites.ROOT;

  /** The innermost scope that the thread is in, if any. */
  @Nullable DecisionScope scope;

  @Nullable Recorder innermost;

  /** The level of {@link Pauses}. */
  int pauses;

  /** How often an operation or a decision has gone unrecorded during them. */
  int unnoted;

  final Loans loans = new Loans();

  /** Whether this thread has ever recorded while another did. */
  boolean wasConcurrent;

  /**
   * The keys of the recordings that this thread has joined. Holding the recorders would let a pool
   * thread keep a finished tape alive.
   */
  private final List<Integer> joined = new ArrayList<>();

  /** Soft, so that the tapes of many idle threads cannot fill the heap. */
  private @Nullable SoftReference<Recorder> spare;

  private @Nullable String lastDenial;
  private int denials;

  private ThreadRecordings() {}

  /** Those of the calling thread. */
  public static ThreadRecordings current() {
    ThreadRecordings recordings = BY_THREAD.get();
    if (recordings == null) {
      recordings = new ThreadRecordings();
      BY_THREAD.set(recordings);
    }
    return recordings;
  }

  /** The live recordings that the calling thread has opened or computed for. */
  public static List<Recorder> ofCurrentThread() {
    ThreadRecordings recordings = BY_THREAD.get();
    return recordings == null ? List.of() : recordings.live();
  }

  /** Whether the thread is inside a recording. */
  public boolean isRecording() {
    return depth() > 0;
  }

  /** The innermost scope of its decisions, if any. */
  public @Nullable DecisionScope scope() {
    return scope;
  }

  /** Puts the thread into a scope, or into none. */
  public void moveTo(@Nullable DecisionScope next) {
    scope = next;
    noteStateChanged();
  }

  /** The last recording that this thread opened and has not closed. */
  public @Nullable Recorder innermost() {
    return innermost;
  }

  /** The recorder that this thread keeps for its next gradient, if any. */
  public @Nullable Recorder spare() {
    return spare == null ? null : spare.get();
  }

  /** Keeps a recorder for the next gradient, or none. */
  public void keep(@Nullable Recorder recorder) {
    spare = recorder == null ? null : new SoftReference<>(recorder);
  }

  /** The depth of a recording that is opened now. */
  int depth() {
    if (innermost == null && joined.isEmpty()) {
      return 0;
    }
    int depth = 0;
    for (Recorder recorder : live()) {
      depth = Math.max(depth, recorder.depth + 1);
    }
    return depth;
  }

  /** How often in a row this very refusal has kept the thread from recording. */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  int countDenial(@Nullable String refusal) {
    denials = refusal == lastDenial ? denials + 1 : 1;
    lastDenial = refusal;
    return denials;
  }

  void noteStateChanged() {
    for (Recorder opened = innermost; opened != null; opened = opened.enclosing) {
      opened.segment().stateChanged();
    }
    for (int i = 0; i < joined.size(); i++) {
      Recorder recorder = working(joined.get(i));
      if (recorder != null) {
        recorder.segment().stateChanged();
      }
    }
  }

  void join(int key) {
    joined.removeIf(known -> known == key || working(known) == null);
    joined.add(key);
  }

  List<Recorder> live() {
    List<Recorder> live = new ArrayList<>();
    for (Recorder recorder = innermost; recorder != null; recorder = recorder.enclosing) {
      live.add(recorder);
    }
    for (int i = joined.size() - 1; i >= 0; i--) {
      Recorder recorder = working(joined.get(i));
      if (recorder == null) {
        joined.remove(i);
      } else {
        live.add(recorder);
      }
    }
    return live;
  }

  private static @Nullable Recorder working(int key) {
    Recorder recorder = LiveRecorders.withKey(key);
    return recorder != null && recorder.workers.include(Thread.currentThread()) ? recorder : null;
  }
}
