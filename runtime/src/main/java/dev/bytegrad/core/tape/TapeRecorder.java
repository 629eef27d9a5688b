package dev.bytegrad.core.tape;

import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Chunk;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.Segment;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.recorder.ValueProbe;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Records on first-order tapes, and sweeps them for one gradient. A thread uses it again and again.
 *
 * <p>The values are dead once the heap is restored, so one array serves as their first chunk, then
 * as the adjoints, and then as the only chunk of the next call.
 */
public final class TapeRecorder extends Recorder {
  /**
   * A tape of up to this many bytes is kept for the next call. A larger one is kept only while
   * calls in a row need it.
   */
  private static final long ALWAYS_KEPT = 8 << 20;

  private static final int SLACK = 64;

  /**
   * The first chunk grows by copying, up to this many values. Fused code that has met only one
   * chunk compiles to less, which outweighs the copying.
   */
  private static final int WIDEST = 1 << 20;

  private static final BitSet NO_INPUTS = new BitSet(0);

  final TapeNotes notes = new TapeNotes();
  private final Tape main = new Tape(this, notes, Thread.currentThread(), false);
  final SweepSchedule schedule = new SweepSchedule();
  private final Adjoints allAdjoints = new Adjoints();
  private Chunk first = new Chunk(main.token, 0, new double[0]);
  private double @Nullable [] reusableInputs;
  private int inputs;
  private int output;

  /** Whether the first chunk has been replaced since the last recording opened. */
  private boolean firstIsNew;

  private long filledBytes;
  private boolean sweeping;

  /** A recorder for the calling thread. */
  public TapeRecorder(
      ThreadRecordings thread, Function<String, ? extends RuntimeException> failure) {
    super(thread, failure);
  }

  /**
   * Opens a recording, and returns the active inputs.
   *
   * @param reuse whether the array may be the last call's, if the function did not keep that
   */
  public double[] open(double[] x, boolean reuse) {
    inputs = x.length;
    output = 0;
    filledBytes = 0;
    double[] active =
        reuse && reusableInputs != null && reusableInputs.length == inputs
            ? reusableInputs
            : new double[inputs];
    if (reuse && active != reusableInputs) {
      reusableInputs = active;
    }
    makeRoom();
    firstIsNew = false;
    main.log.addInputs(active);
    open();
    main.start(handleOf(0), first, inputs + 1);
    System.arraycopy(x, 0, first.values, 1, inputs);
    long bits = Double.doubleToRawLongBits(handleOf(0));
    for (int i = 0; i < active.length; i++) {
      active[i] = Double.longBitsToDouble(bits + 1 + i);
    }
    restorer.setValueTable(bits, first.values);
    return active;
  }

  /** Notes that the function may keep an array, so that no later call writes to it. */
  @SuppressWarnings("ReferenceEquality")
  public void mayKeep(Object array) {
    if (array == reusableInputs) {
      reusableInputs = null;
    }
  }

  /** Takes the function's result before {@link #close}, and returns its value. */
  public double result(double y) {
    if (owns(y)) {
      output = indexOf(y);
      return valueBehind(y);
    }
    inspect(y);
    return LiveRecorders.current(y);
  }

  /** Sweeps the closed recording. */
  public void gradient(double[] gradient) {
    gradient(gradient, NO_INPUTS);
  }

  /** The same, where some inputs stand for constants, which no warning is to suppose moved. */
  public void gradient(double[] gradient, BitSet stillInputs) {
    sweeping = true;
    TapeAudit audit = null;
    if (notes.haveSuspicion()) {
      audit = new TapeAudit(this, inputs, output);
      audit.beforeSweep(stillInputs);
    }
    double[] adjoints = takeValuesForAdjoints();
    sweep(workers.exist() ? TapeSweep.CAREFUL : TapeSweep.QUICK, adjoints);
    boolean isOrdinary = Adjoints.areOrdinary(adjoints, 1, inputs + 1);
    if (!isOrdinary && !workers.exist() && Adjoints.anyNaN(adjoints, 1, inputs + 1)) {
      sweep(TapeSweep.CAREFUL, adjoints);
    }
    System.arraycopy(adjoints, 1, gradient, 0, inputs);
    if (!isOrdinary && (!main.decisions.isEmpty() || workers.exist())) {
      (audit != null ? audit : new TapeAudit(this, inputs, output)).afterSweep(adjoints);
    }
  }

  /** Whether the thread should keep this for its next call. Ask before {@link #release}. */
  public boolean isWorthKeeping() {
    boolean large = heldBytes() > ALWAYS_KEPT;
    boolean again = thread.lastTapeBytes > heldBytes() / 4;
    thread.lastTapeBytes = filledBytes;
    return !budget.isExhausted()
        && !workers.exist()
        && (!large || (again && filledBytes > heldBytes() / 4));
  }

  @Override
  public void release() {
    main.stop();
    sweeping = false;
    allAdjoints.release();
    schedule.clear();
    notes.clear();
    super.release();
  }

  @Override
  protected @Nullable Chunk chunkOfReals(double handle) {
    return chunks.find(indexOf(handle));
  }

  @Override
  protected double valueAt(int index) {
    Chunk chunk = first;
    return chunk.holds(index) ? chunk.values[index] : chunks.valueAt(index);
  }

  @Override
  public double record(Op op, double a, double b, double y, int site) {
    return TapeOperations.record(this, op, a, b, y, site);
  }

  /** Records a value with given partial derivatives with respect to {@code operands}. */
  public double statement(double y, double[] operands, double[] partials) {
    Tape tape = tape();
    int[] sources = indices(tape, operands);
    if (!tape.room(sources.length + 1)) {
      return y;
    }
    int target = tape.beginAlone();
    for (int k = 0; k < sources.length; k++) {
      tape.link(target, sources[k], partials[k]);
    }
    return tape.box(y, target);
  }

  /**
   * Records results that were computed off the tape, and returns their handles in a logged array.
   *
   * @param keptBytes what the pullback holds on to, which counts against the memory limit
   */
  public double[] block(
      double[][] operands, double[] results, long keptBytes, BlockPullback pullback) {
    Tape tape = tape();
    OperandPlaces[] sources = new OperandPlaces[operands.length];
    long bytes = keptBytes;
    for (int k = 0; k < sources.length; k++) {
      int length = operands[k].length;
      sources[k] =
          Handles.any(operands[k], 0, length)
              ? places(tape, operands[k], 0, length)
              : OperandPlaces.NONE;
      bytes += sources[k].bytes();
    }
    double[] active = results.clone();
    int firstResult = active.length > 0 && budget.reserve(bytes) ? tape.makeValues(active) : 0;
    if (firstResult > 0) {
      cut(tape, new PullbackBlock(sources, firstResult, active.length, pullback));
      LiveRecorders.wrote(active, active[0]);
    }
    return active;
  }

  /** Returns new handles for some values, and has a probe told how the output depends on them. */
  public double[] probe(double[] handles, double[] values, ValueProbe probe) {
    double[] probed =
        block(
            new double[][] {handles},
            values,
            0,
            (operands, results) -> {
              probe.weighed(results);
              operands[0] = results;
            });
    if (probed.length > 0 && owns(probed[0])) {
      notes.addProbe(indexOf(probed[0]), probed.length, probe);
    }
    return probed;
  }

  /**
   * Records a block whose results replace its operands in a range of an array, which the caller
   * must log.
   *
   * @param code finds real values in the range, and leaves the results there
   * @param pullback turns the results' adjoints into the operands'
   */
  public void blockInPlace(
      double[] array, int from, int to, Runnable code, Consumer<double[]> pullback) {
    Tape tape = tape();
    OperandPlaces sources = places(tape, array, from, to);
    makeReal(array, from, to);
    code.run();
    int firstResult = budget.reserve(sources.bytes()) ? tape.makeValues(array, from, to) : 0;
    if (firstResult > 0) {
      cut(tape, new InPlaceBlock(sources, firstResult, pullback));
    }
  }

  /** Replaces the handles in a range of an array, whoever's they are. Its own are the quickest. */
  @SuppressWarnings("ReferenceEquality")
  public void makeReal(double[] array, int from, int to) {
    if (main.thread == Thread.currentThread()) {
      main.makeReal(array, from, to);
    } else {
      for (int i = from; i < to; i++) {
        array[i] = LiveRecorders.real(array[i]);
      }
    }
  }

  /**
   * Whether its gradient is being swept. A pullback that takes another must use another recorder.
   */
  public boolean isSweeping() {
    return sweeping;
  }

  /** The bytes of entries, values and write log that the last gradient came from. */
  public long filledBytes() {
    return filledBytes;
  }

  @Override
  public void guard(Decision kind, double a, double b, int outcomes, int site) {
    if (!kind.steers() || SiteRoles.isIgnored(site)) {
      return;
    }
    if (kind == Decision.COMPARE) {
      tape().decisions.noteComparison(a, b, outcomes, site);
    } else {
      tape().decisions.noteStep(StepKind.of(kind), a, site);
    }
  }

  @Override
  protected Segment main() {
    return main;
  }

  @Override
  protected Segment newSegment() {
    Tape tape = new Tape(this, notes, Thread.currentThread(), true);
    tape.start(handleOf(0), null, 0);
    return tape;
  }

  boolean isInput(int index) {
    return index <= inputs;
  }

  /**
   * Cuts a tape here, for a block or since what it writes next may use any value that other threads
   * have made so far. Returns the number of the cut, or -1.
   */
  int cut(Tape tape, @Nullable TapeBlock block) {
    tape.cuts++;
    return !tape.isShutOut() && budget.reserve(SweepSchedule.CUT_BYTES)
        ? schedule.cut(tape, block)
        : -1;
  }

  /** Whether the value in a place is one of this tape's own. */
  @SuppressWarnings("ReferenceEquality")
  boolean isMadeBy(Tape tape, int place) {
    Chunk chunk = workers.exist() ? chunks.find(place) : null;
    return chunk == null || chunk.owner == tape.token;
  }

  /** Lengthens the first chunk while it is small and the only one; else answers null. */
  @Nullable Chunk widen(int least) {
    int length = Math.max(least, 2 * first.values.length);
    long more = 8L * (length - first.values.length);
    // The lock keeps other threads from joining, and so from holding on to the old chunk.
    synchronized (workers) {
      if (length > WIDEST || chunks.size() > 1 || workers.exist() || !budget.take(more)) {
        return null;
      }
      double[] values = new double[length];
      System.arraycopy(first.values, 0, values, 0, first.values.length);
      first = new Chunk(main.token, 0, values);
      chunks.replaceFirst(first);
      restorer.setValueTable(Double.doubleToRawLongBits(handleOf(0)), values);
      return first;
    }
  }

  /** Deals a range of indices to a tape, or answers null when the memory is used up. */
  @Nullable Chunk allocateChunk(Tape tape, int length) {
    if (!budget.reserve(8L * length)) {
      return null;
    }
    synchronized (chunks) {
      if (chunks.end() > Handles.MOST_OF_A_RECORDING - 2 * SLACK - length) {
        budget.overflow(false);
        return null;
      }
      Chunk chunk = new Chunk(tape.token, chunks.end(), new double[length]);
      chunks.add(chunk);
      return chunk;
    }
  }

  private static int[] indices(Tape tape, double[] operands) {
    int[] indices = new int[operands.length];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = Math.max(0, tape.index(operands[k]));
    }
    return indices;
  }

  int firstIndex() {
    return Handles.index(handleOf(0));
  }

  /** The places of values among the adjoints. The place 0 takes what is passive. */
  int[] places(Tape tape, double[] values) {
    return listPlaces(tape, values, 0, values.length);
  }

  private OperandPlaces places(Tape tape, double[] values, int from, int to) {
    return tape.isNear(values[from])
            && tape.isNear(values[to - 1])
            && Handles.areConsecutive(values, from, to)
        ? new OperandPlaces(indexOf(values[from]), to - from, null)
        : new OperandPlaces(0, to - from, listPlaces(tape, values, from, to));
  }

  private int[] listPlaces(Tape tape, double[] values, int from, int to) {
    int[] places = new int[to - from];
    int firstIndex = firstIndex();
    for (int k = 0; k < places.length; k++) {
      int index = tape.index(values[from + k]);
      places[k] = index > 0 ? index - firstIndex : 0;
    }
    return places;
  }

  /** Whether one thread's entries are all there is to sweep. */
  private boolean isSingleTape() {
    return !workers.exist() && schedule.isEmpty();
  }

  Tape tape() {
    Tape tape = (Tape) segment();
    tape.publish();
    return tape;
  }

  private long heldBytes() {
    return 8L * first.values.length + main.entries.bytes() + main.decisions.bytes();
  }

  private void makeRoom() {
    long more = Math.max(0, 8L * (inputs + 1 + SLACK - first.values.length));
    if (!budget.resume(heldBytes() + more)) {
      budget.overflow(heldBytes() + more > budget.limit());
    }
    if (more > 0 || chunks.size() > 1 || firstIsKept()) {
      makeFirst(Math.max(first.values.length, inputs + 1 + SLACK));
    }
  }

  private boolean firstIsKept() {
    return valuesAreKept() && !firstIsNew;
  }

  private void makeFirst(int length) {
    chunks.clear();
    main.dropValues();
    allAdjoints.use(new double[0], 0);
    restorer.setValueTable(0, new double[0]);
    first = new Chunk(main.token, 0, new double[0]);
    first = new Chunk(main.token, 0, new double[length]);
    chunks.add(first);
    firstIsNew = true;
  }

  @Override
  protected int indicesUsed() {
    return workers.exist() ? chunks.end() : main.indicesUsed();
  }

  private double[] takeValuesForAdjoints() {
    filledBytes = main.entries.filledBytes(main.position()) + 8L * indicesUsed() + loggedBytes();
    if (chunks.size() > 1 || firstIsKept()) {
      main.stop();
      try {
        makeFirst((int) Math.min(chunks.end(), 2L * indicesUsed() + SLACK));
      } catch (OutOfMemoryError e) {
        budget.overflow(false);
      }
    }
    return first.values;
  }

  private void sweep(TapeSweep sweep, double[] adjoints) {
    int used = indicesUsed();
    for (int i = 0; i < used; i++) {
      adjoints[i] = 0;
    }
    adjoints[output] = 1;
    allAdjoints.use(adjoints, firstIndex());
    if (isSingleTape()) {
      sweep.run(main.entries, 0, main.position(), allAdjoints);
    } else {
      schedule.run(sweep, tapes(), allAdjoints);
    }
  }

  /** Those of all threads, with the main one first. */
  List<Tape> tapes() {
    List<Tape> tapes = new ArrayList<>(List.of(main));
    for (Segment worker : workers.segments()) {
      tapes.add((Tape) worker);
    }
    return tapes;
  }
}
