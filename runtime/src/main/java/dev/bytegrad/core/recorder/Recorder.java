package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.PlainThreads;
import dev.bytegrad.core.Visits;
import dev.bytegrad.core.escape.Exits;
import dev.bytegrad.core.findings.CallerLines;
import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation while it is being recorded. The thread that opens it must close it; others join by
 * computing with its handles.
 */
public abstract class Recorder {
  public final Findings findings = new Findings();
  public final CallerLines callerLines = new CallerLines();
  public final MemoryBudget budget;
  public final ChunkDirectory chunks = new ChunkDirectory();

  protected final Workers workers = new Workers(this);
  protected final HeapRestorer restorer = new HeapRestorer(this);

  /** The upper word of this recording's handles. */
  protected int key;

  /** The bits of the handle with index 0. */
  private long firstBits;

  private boolean live;

  /** Whether it was opened by code that a rule runs as it is, which must record meanwhile. */
  private boolean wasPlain;

  private long opening;
  private boolean valuesAreKept;

  /** How many recordings this one runs inside of. */
  int depth;

  @Nullable Recorder enclosing;
  private Demand demand = Demand.FIRST;
  private @Nullable List<Runnable> closingTasks;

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

  /** What stands behind an index, by the quickest way for the calling thread. */
  protected abstract double valueAt(int index);

  /** The chunk of a handle, if it holds real values alone. */
  protected @Nullable Chunk chunkOfReals(double handle) {
    return null;
  }

  /** How many indices have been used. */
  protected abstract int indicesUsed();

  /** What stands behind a handle: its real value, or a handle of an enclosing recording. */
  public final double valueBehind(double handle) {
    return unlessClosedMeanwhile(handle, valueAt(indexOf(handle)));
  }

  /** The same, but it allocates nothing, and the calling thread does not join. */
  final double storedValue(double handle) {
    return unlessClosedMeanwhile(handle, chunks.valueAt(indexOf(handle)));
  }

  /** The opening thread may have closed the recording, and gone on to use this recorder again. */
  private double unlessClosedMeanwhile(double handle, double value) {
    VarHandle.acquireFence();
    return live && owns(handle) ? value : ClosedValues.valueBehind(handle);
  }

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

  /** What will be asked of this recording itself. */
  protected Demand ownDemand() {
    return Demand.FIRST;
  }

  /** What will be asked of it together with those that it runs inside of. */
  public final Demand demand() {
    return demand;
  }

  /** The recording that its thread had open when it opened this one. */
  public final @Nullable Recorder enclosing() {
    return enclosing;
  }

  /** Whether it runs inside of no other. */
  public final boolean isOutermost() {
    return depth == 0;
  }

  /** Whether it runs inside of more recordings than another does. */
  public final boolean isDeeperThan(Recorder other) {
    return depth > other.depth;
  }

  /** Whether it notes nothing of what the calling thread does: see {@link Pauses}. */
  @ForceInline
  public final boolean isPaused() {
    return Pauses.anyBegan() && segment().isPaused();
  }

  /** The scope that its thread was in when it was opened. */
  public final @Nullable DecisionScope openingScope() {
    return main().openingScope;
  }

  /** Has a task run when the recording closes, or at once if it has. */
  public final void whenClosed(Runnable task) {
    synchronized (findings) {
      closingTasks = closingTasks != null ? closingTasks : new ArrayList<>();
      closingTasks.add(task);
    }
    VarHandle.fullFence();
    if (!live) {
      runClosingTasks();
    }
  }

  private void runClosingTasks() {
    List<Runnable> tasks;
    synchronized (findings) {
      tasks = closingTasks;
      closingTasks = null;
    }
    for (int i = 0; tasks != null && i < tasks.size(); i++) {
      tasks.get(i).run();
    }
  }

  /** Makes the recording live. */
  protected final void open() {
    budget.clearExhaustion();
    findings.reset();
    depth = thread.depth();
    main().earlierPauses = thread.pauses;
    main().noteOpeningScope();
    demand = depth == 0 ? ownDemand() : ownDemand().within(thread.live());
    int generation = LiveRecorders.takeGeneration();
    if (generation < 0) {
      throw failure.of(Messages.tooManyRecordings());
    }
    key = Handles.keyOf(generation);
    firstBits = Double.doubleToRawLongBits(LiveRecorders.firstHandle(generation));
    opening = Visits.noteOpening();
    valuesAreKept = false;
    wasPlain = PlainThreads.suspend();
    workers.admit();
    live = true;
    LiveRecorders.register(this);
    enclosing = thread.innermost;
    thread.innermost = this;
    Gate.open();
    GateTimer.noteOpening();
    noteConcurrency();
  }

  /** A thread that has once recorded beside another may do so again at any moment. */
  private void noteConcurrency() {
    if (Gate.live() > (enclosing == null ? 1 : depth + 1)) {
      thread.wasConcurrent = true;
    }
    restorer.setAtomic(thread.wasConcurrent);
  }

  /** Puts real values back into the heap, and ends the recording. It needs no room in the heap. */
  public final void close() {
    // While the gate is ajar, a visitor may be on its way however many recordings have passed.
    boolean visited = Gate.isAjar() || Visits.concern(opening) || workers.exist();
    try {
      noteConcurrency();
      if (visited) {
        dismissVisitors();
      }
      loggedBytes = main().log.ownBytes();
      main().log.drain(restorer);
    } finally {
      if (wasPlain) {
        PlainThreads.enter();
      }
      thread.innermost = enclosing;
      enclosing = null;
      live = false;
      LiveRecorders.unregister(key, indicesUsed());
      Gate.close();
      // Closing the gate was a fence. So a thread that joins now is seen here, or finds out itself.
      if (!visited && workers.exist()) {
        dismissVisitors();
      }
      restorer.forgetLastClass();
      closeExits();
      if (closingTasks != null) {
        runClosingTasks();
      }
    }
  }

  /** Other threads may be anywhere, and may hold handles in variables. They are not waited for. */
  private void dismissVisitors() {
    restorer.setAtomic(true);
    workers.shutOut();
    valuesAreKept = true;
    try {
      ClosedValues.keep(handleOf(0), indicesUsed(), chunks.valuesOnly());
      if (Visits.concern(opening) || workers.exist()) {
        GateTimer.leaveAjar();
      }
    } catch (OutOfMemoryError e) {
      // The heap is restored all the same.
    }
    workers.restore(restorer);
  }

  /** Whether the closed recording's values may still be read, and so must not be overwritten. */
  protected final boolean valuesAreKept() {
    return valuesAreKept;
  }

  /** Gives the memory back to the budget, once the closed recording has been read. */
  public void release() {
    budget.release();
    callerLines.clear();
    workers.clear();
  }

  /** Whether a double is a whole handle of this recording. */
  @ForceInline
  public final boolean owns(double value) {
    return ((Double.doubleToRawLongBits(value) - firstBits) & -Handles.MOST_OF_A_RECORDING) == 0;
  }

  /** The same, but stricter with a handle so old that its generation's indices have come round. */
  @ForceInline
  final boolean hasMade(double value) {
    return owns(value) && indexOf(value) < chunks.end();
  }

  /** Whether it was one, before code that was not rewritten computed with it. */
  final boolean ownsDamaged(double value) {
    return Handles.isTagged(value) && !Handles.isWhole(value) && hasMade(Handles.repaired(value));
  }

  /** The index of one of this recording's handles. */
  @ForceInline
  public final int indexOf(double handle) {
    return (int) (Double.doubleToRawLongBits(handle) - firstBits);
  }

  /** The handle of an index. */
  @ForceInline
  public final double handleOf(int index) {
    return Double.longBitsToDouble(firstBits + index);
  }

  /** Whether the recording is open. Another thread must have a fence before it asks. */
  final boolean isLive() {
    return live;
  }

  /** Logs that an array, object or class now holds one of this recording's handles. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public final void wrote(Object holder, double handle) {
    Segment main = main();
    if (main.thread != Thread.currentThread()) {
      workers.wrote(holder, handle);
    } else if (holder instanceof double[] array) {
      main.wroteArray(array);
    } else {
      main.wroteField(holder);
    }
  }

  /** Gives up the derivative, since the heap has no room to log a holder. */
  final void restoreUnlogged(Object holder) {
    StrayHandles.restore(holder, this);
    try {
      if (!budget.isExhausted()) {
        budget.overflow(false);
      }
    } finally {
      findings.abort(Messages.FULL_HEAP);
    }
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
