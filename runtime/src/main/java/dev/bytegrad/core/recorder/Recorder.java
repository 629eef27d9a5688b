package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.escape.Exits;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.util.function.Function;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation while it is being recorded. The thread that opens it must close it; others join by
 * computing with its handles.
 */
public abstract class Recorder {
  public final Findings findings = new Findings();
  public final MemoryBudget budget;
  public final ChunkDirectory chunks = new ChunkDirectory();

  protected final Workers workers = new Workers(this);
  protected final HeapRestorer restorer = new HeapRestorer(this);
  protected final NoInputWarning noInputWarning = new NoInputWarning(this);

  /** The upper word of this recording's handles. */
  protected int key;

  /** How many recordings this one runs inside of. */
  int depth;

  @Nullable Recorder enclosing;

  protected final ThreadRecordings thread;

  private final FailureFactory failure;
  private @Nullable Exits exits;
  private long loggedBytes;

  /** A recorder for the calling thread, which stops a function with {@code failure}'s exception. */
  protected Recorder(
      ThreadRecordings thread, Function<String, ? extends RuntimeException> failure) {
    this.thread = thread;
    this.failure = new FailureFactory(failure);
    budget = new MemoryBudget(findings, this.failure);
  }

  /** The opening thread's segment. */
  protected abstract Segment main();

  /** Makes the calling thread's segment. */
  protected abstract Segment newSegment();

  /** What stands behind a handle: its real value, or a handle of an enclosing recording. */
  public abstract double valueBehind(double handle);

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
    budget.clearExhaustion();
    findings.reset();
    depth = thread.depth();
    int generation = LiveRecorders.register(this);
    if (generation < 0) {
      throw failure.of(Messages.tooManyRecordings());
    }
    key = Handles.keyOf(generation);
    enclosing = thread.innermost;
    thread.innermost = this;
    Gate.open();
    noteConcurrency();
  }

  /** A thread that has once recorded beside another may do so again at any moment. */
  private void noteConcurrency() {
    if (Gate.recordings > (enclosing == null ? 1 : depth + 1)) {
      thread.wasConcurrent = true;
    }
    restorer.setAtomic(thread.wasConcurrent);
  }

  /** Puts real values back into the heap, and ends the recording. */
  public final void close() {
    try {
      noteConcurrency();
      loggedBytes = main().log.ownBytes();
      main().log.drain(restorer);
      if (workers.exist()) {
        for (Segment worker : workers.segments()) {
          worker.log.drain(restorer);
        }
      }
    } finally {
      restorer.forgetLastClass();
      thread.innermost = enclosing;
      enclosing = null;
      closeExits();
      LiveRecorders.unregister(key);
      Gate.close();
    }
  }

  /** Gives the memory back to the budget, once the closed recording has been read. */
  public void release() {
    budget.release();
    workers.clear();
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
    return main.thread == Thread.currentThread() ? main : workers.currentSegment();
  }

  /** The size of the opening thread's write log when the recording was closed. */
  protected final long loggedBytes() {
    return loggedBytes;
  }

  /** The values that have left the type double. */
  public final synchronized Exits exits() {
    if (exits == null) {
      exits = new Exits(findings);
    }
    return exits;
  }

  /** The same, or null if none has. */
  public final @Nullable Exits exitsIfAny() {
    return exits;
  }

  private void closeExits() {
    if (exits != null) {
      exits.close();
      exits = null;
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
}
