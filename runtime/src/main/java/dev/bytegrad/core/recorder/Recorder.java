package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.HandleReplacer;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation while it is being recorded. The thread that opens it must close it; others join by
 * computing with its handles.
 */
public abstract class Recorder extends HandleReplacer {
  /**
   * A decision in the JDK needs a stack walk for its line, which only a warning would use. A
   * recorder that is used again and again without that warning stops walking.
   */
  private static final int MOST_WALKS = 64;

  public final Findings findings = new Findings();
  public final MemoryBudget budget = new MemoryBudget();
  public final ChunkDirectory chunks = new ChunkDirectory();

  /** The upper word of this recording's handles. */
  protected int key;

  /** How many recordings this one runs inside of. */
  int depth;

  @Nullable Recorder enclosing;

  protected final ThreadRecordings track;

  /** Weak, since a thread's spare recorder must not keep the facade's class loader alive. */
  private final WeakReference<Function<String, ? extends RuntimeException>> failure;

  private volatile @Nullable Map<Thread, Segment> workers;
  private boolean quiet;
  private boolean full;
  private long loggedBytes;
  private int walks;

  /** A recorder for the calling thread, which stops a function with {@code failure}'s exception. */
  protected Recorder(ThreadRecordings track, Function<String, ? extends RuntimeException> failure) {
    this.track = track;
    this.failure = new WeakReference<>(failure);
  }

  /** Whether this was made with that maker of exceptions. Each copy of the facade has its own. */
  public final boolean failsWith(Function<String, ? extends RuntimeException> maker) {
    return failure.refersTo(maker);
  }

  /** The opening thread's segment. */
  protected abstract Segment main();

  /** Makes the calling thread's segment. */
  protected abstract Segment newSegment();

  /** What stands behind a handle: its real value, or a handle of an enclosing recording. */
  public abstract double carrier(double handle);

  /** Records {@code y = op(a, b)}, where {@code y} is real and an operand is this recording's. */
  public abstract double record(Op op, double a, double b, double y, int site);

  /** Computes and records {@code op(a, b)}, where an operand is this recording's. */
  public double apply(Op op, double a, double b, int site) {
    return record(op, a, b, op.value(LiveRecorders.real(a), LiveRecorders.real(b)), site);
  }

  /** Records a decision. {@code outcomes} is as in {@code Guards}. */
  public abstract void guard(Decision kind, double a, double b, int outcomes, int site);

  /** Whether values of an enclosing recording may be operands here. */
  protected boolean canNest() {
    return false;
  }

  /** Makes the recording live. */
  protected final void open() {
    full = false;
    findings.reset();
    depth = track.depth();
    int generation = LiveRecorders.register(this);
    if (generation < 0) {
      throw fail(Messages.tooManyRecordings());
    }
    key = Handles.keyOf(generation);
    enclosing = track.innermost;
    track.innermost = this;
    Gate.open();
    noteCompany();
  }

  private void noteCompany() {
    if (Gate.recordings > (enclosing == null ? 1 : depth + 1)) {
      track.hadCompany = true;
    }
    wary = track.hadCompany;
  }

  /** Puts real values back into the heap, and ends the recording. */
  public final void close() {
    try {
      noteCompany();
      loggedBytes = main().log.ownBytes();
      main().log.drain(this);
      if (workers != null) {
        for (Segment worker : workers()) {
          worker.log.drain(this);
        }
      }
    } finally {
      forget();
      track.innermost = enclosing;
      enclosing = null;
      findings.close();
      LiveRecorders.unregister(key);
      Gate.close();
    }
  }

  /** Gives the memory back to the budget, once the closed recording has been read. */
  public void release() {
    budget.release();
    if (workers != null) {
      workers = null;
    }
  }

  /** Has the function run on unrecorded, not stopped, if it passes the memory limit. */
  public final void finishQuietly() {
    quiet = true;
  }

  /** Whether a double is a whole handle of this recording. */
  @ForceInline
  public final boolean owns(double value) {
    return Handles.key(value) == key;
  }

  /** The calling thread's segment. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public final Segment segment() {
    Segment main = main();
    return main.thread == Thread.currentThread() ? main : workerSegment();
  }

  /** The segments of the threads that joined. */
  protected final List<Segment> workers() {
    Map<Thread, Segment> joined = workers;
    return joined == null ? List.of() : new ArrayList<>(joined.values());
  }

  /** Whether other threads have joined. */
  protected final boolean isShared() {
    return workers != null;
  }

  /** Takes memory. Beyond the limit it stops the function, or answers false if it may not. */
  public final boolean reserve(long bytes) {
    return (!full && budget.take(bytes)) || overflow(budget.held() + bytes > budget.limit());
  }

  /** Ends recording for want of memory, as {@link #reserve} does. */
  public final boolean overflow(boolean overOwnLimit) {
    // A second thread must not get past this before the first has given the reason.
    synchronized (findings) {
      if (!full) {
        full = true;
        findings.abort(Messages.memory(budget, overOwnLimit, SourcePlace.here()));
      }
    }
    if (quiet) {
      return false;
    }
    throw fail(String.valueOf(findings.refusal()));
  }

  /** The size of the opening thread's write log when the recording was closed. */
  protected final long loggedBytes() {
    return loggedBytes;
  }

  /** Whether the memory limit was reached. */
  protected final boolean isFull() {
    return full;
  }

  /** Notes that an active value was read in a way that has no derivative. */
  public final void decide(int site) {
    Segment segment = segment();
    if (site != Sites.CALLER) {
      segment.decided = site;
    } else if (segment.decided == Segment.UNDECIDED) {
      walks = Math.min(walks, MOST_WALKS) + 1;
      segment.decided = walks > MOST_WALKS ? site : Sites.number(SourcePlace.here().location());
    }
  }

  /** Warns, of a result that depends on no input, if active values had a say in it. */
  protected final void warnOfNoInput() {
    int site = main().decided;
    for (Segment worker : workers()) {
      site = site == Segment.UNDECIDED ? worker.decided : site;
    }
    if (site != Segment.UNDECIDED) {
      SourcePlace caller = SourcePlace.here();
      String location = site == Sites.CALLER ? caller.location() : Sites.name(site);
      findings.warn(location, Messages.noInput(location, caller));
      walks = 0;
    }
  }

  /** Refuses a result that is a damaged or outdated handle. */
  protected final void inspect(double result) {
    if (Handles.isTagged(result)) {
      Recorder owner = LiveRecorders.of(result);
      if (owner != null && !owns(result) && owner.depth >= depth) {
        findings.abort(Messages.sharedState(SourcePlace.here()));
      }
    }
  }

  @Override
  protected final double replace(double nan, Object holder) {
    if (!owns(nan)) {
      if (Handles.isTagged(nan) && Handles.keyOf(Handles.generation(nan)) == key) {
        findings.abort(Messages.damaged(SourcePlace.here()));
      }
      return nan;
    }
    double value = carrier(nan);
    if (Handles.isNaN(value)) {
      LiveRecorders.wrote(holder, value);
    }
    return value;
  }

  private RuntimeException fail(String message) {
    return Objects.requireNonNull(failure.get()).apply(message);
  }

  private Segment workerSegment() {
    Map<Thread, Segment> joined = workers;
    Segment segment = joined == null ? null : joined.get(Thread.currentThread());
    return segment != null ? segment : join();
  }

  private synchronized Segment join() {
    Map<Thread, Segment> joined = workers;
    if (joined == null) {
      joined = new ConcurrentHashMap<>();
      workers = joined;
    }
    Segment segment = newSegment();
    joined.put(Thread.currentThread(), segment);
    ThreadRecordings.current().join(key);
    return segment;
  }

  /** Whether a thread has joined. */
  final boolean hasWorker(Thread thread) {
    Map<Thread, Segment> joined = workers;
    return joined != null && joined.containsKey(thread);
  }
}
