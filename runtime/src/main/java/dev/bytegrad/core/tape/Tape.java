package dev.bytegrad.core.tape;

import dev.bytegrad.core.Visits;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.Chunk;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.Segment;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's first-order tape, as fused code sees it.
 *
 * <p>Fused code holds a double unboxed, as a value and an index. The index is 0 for a passive
 * value. It is {@link #FOREIGN} for any NaN that is no handle of this recording, and the value is
 * then that NaN: fused code leaves such operands to the hooks.
 */
public final class Tape extends Segment {
  /** The index of a NaN that is not this tape's. */
  public static final int FOREIGN = -1;

  /**
   * The key while the tape is not recording. It is that of a damaged handle, so no whole handle has
   * it.
   */
  private static final int STOPPED = Handles.keyOf(0) ^ 0x8008_0000;

  private static final int FIRST_CHUNK = 64;
  private static final int LONGEST_CHUNK = 1 << 15;
  private static final double[] NO_VALUES = {};
  private static final long[] NO_WORDS = {};

  /**
   * The tape of threads that have none. It takes every handle for foreign, so their code goes to
   * the hooks.
   */
  private static final Tape IDLE = new Tape(null, new TapeNotes(), null, false);

  /** Whether any tape has outgrown its first two pages. Only a hint, so races are harmless. */
  private static boolean anyLarge;

  final TapeDecisions decisions;
  final TapePages entries = new TapePages();

  /** How often the tape has been cut. */
  int cuts;

  /** For the schedule: the position up to which no cut has claimed the tape. */
  long unswept;

  private final @Nullable TapeRecorder recorder;

  /** A worker tells of every store, since the recording may have closed since the last. */
  private final boolean isWorker;

  private @Nullable CrossThreadReads crossings;
  private @Nullable Chunk lastFound;

  private int key = STOPPED;
  private double[] values = NO_VALUES;
  private long handleBits;

  /**
   * The index in the recording's first handle. The tape's indices include it, and a chunk's do not.
   */
  private int firstIndex;

  // The first handle of the chunk in use, and its length. Both have the top bit flipped, which
  // makes one signed comparison test the tag, the generation and both ends of the range.
  private long origin;
  private long nearEnd = Long.MIN_VALUE;
  private int next;
  private int end;
  private double farValue;

  private long[] words = NO_WORDS;
  private int pageNumber = -1;
  private long filled;

  /**
   * How far the page may be filled. Every statement has a link, so this also keeps the indices
   * within their chunk.
   */
  private long limit;

  /** Whether to grow ahead of need. That is a waste while all recordings are small. */
  private boolean growsAhead;

  private double @Nullable [] lastArray;

  Tape(
      @Nullable TapeRecorder recorder, TapeNotes notes, @Nullable Thread thread, boolean isWorker) {
    super(thread);
    decisions = new TapeDecisions(this, notes);
    this.isWorker = isWorker;
    this.recorder = recorder;
  }

  /** The tape for fused code on the calling thread. */
  @ForceInline
  public static Tape current() {
    Tape tape = PublishedTapes.ofCurrentThread();
    if (tape != null) {
      return tape;
    }
    Visits.notePassing();
    return IDLE;
  }

  /** Whether a double is a handle of the chunk in use. */
  @ForceInline
  public boolean isNear(double boxed) {
    return Double.doubleToRawLongBits(boxed) - origin < nearEnd;
  }

  /** The value of a handle that {@link #isNear}. */
  @ForceInline
  public double nearValue(double boxed) {
    return UncheckedArrays.get(values, Double.doubleToRawLongBits(boxed) - origin);
  }

  /** The index of a double that may be a handle. */
  @ForceInline
  public int index(double boxed) {
    long bits = Double.doubleToRawLongBits(boxed);
    if (bits - origin < nearEnd) {
      return (int) bits;
    }
    if (!Handles.isNaN(boxed)) {
      return 0;
    }
    return Handles.key(boxed) == key ? farIndex(boxed) : FOREIGN;
  }

  /**
   * The value of the same double. It must directly follow {@link #index}, which leaves it in a
   * field if the handle is far.
   */
  @ForceInline
  public double value(double boxed, int index) {
    long offset = Double.doubleToRawLongBits(boxed) - origin;
    if (offset < nearEnd) {
      return UncheckedArrays.get(values, offset);
    }
    return index <= 0 ? boxed : farValue;
  }

  /** The double that stands for a value and an index outside fused code. */
  @ForceInline
  public double box(double value, int index) {
    if (index <= 0) {
      return value;
    }
    long bits = handleBits + index;
    long offset = bits - origin;
    if (offset < nearEnd) {
      UncheckedArrays.set(values, offset, value);
    } else if (!storeFar(value, index - firstIndex)) {
      return value;
    }
    return Double.longBitsToDouble(bits);
  }

  /** Makes room for so many links, or answers false: the hooks then take over. */
  @ForceInline
  public boolean room(int links) {
    return hasRoom(links) || grow(links);
  }

  /** Whether so many links fit as the tape is. */
  @ForceInline
  public boolean hasRoom(int links) {
    return filled + 2L * links <= limit;
  }

  /** Whether to {@link #grow} now, though so many links may never come. */
  @ForceInline
  public boolean runsLow(int links) {
    return !hasRoom(links) && growsAhead;
  }

  /** Makes room for so many links, where there is none, or answers false. */
  @DontInline
  public boolean grow(int links) {
    if (recorder == null || key == STOPPED) {
      return false;
    }
    if (isWorker) {
      synchronized (this) {
        return !isShutOut() && growNow(recorder, links);
      }
    }
    return growNow(recorder, links);
  }

  private boolean growNow(TapeRecorder owner, int links) {
    try {
      boolean grown =
          (filled + 2L * links <= words.length || nextPage(owner, 2 * links))
              && (next + links <= end || nextChunk(owner, links));
      setLimit();
      return grown;
    } catch (OutOfMemoryError e) {
      return owner.budget.overflow(false);
    }
  }

  /** Whether the sum of some fused partials shows that all are finite. */
  @ForceInline
  public static boolean isFinite(double partials) {
    return Math.abs(partials) <= Double.MAX_VALUE;
  }

  /** Begins a statement, and returns its index. */
  @ForceInline
  public int begin() {
    return next++;
  }

  /** Begins a statement if the union of its operands' indices shows one that is active. */
  @ForceInline
  public int begin(int operands) {
    return operands == 0 ? 0 : next++;
  }

  /** The statement that a sum's next terms go into: its own while that is open, else a new one. */
  @ForceInline
  public int extend(int open, int sum, int operands) {
    if (open != 0) {
      return open;
    }
    int target = begin(operands);
    link(target, sum, 1);
    return target;
  }

  /** Adds an operand to a statement. */
  @ForceInline
  public void link(int target, int source, double partial) {
    link(target, source, partial, Links.ORDINARY);
  }

  /** The same with a link of any kind. */
  @ForceInline
  public void link(int target, int source, double partial, long kind) {
    if (source != 0) {
      filled = put(filled, target, source, partial, kind);
    }
  }

  /** Where to {@link #put} the next link. */
  @ForceInline
  public long cursor() {
    return filled;
  }

  /** Writes a link to an active source, and returns the place of the next. */
  @ForceInline
  public long put(long at, int target, int source, double partial) {
    return put(at, target, source, partial, Links.ORDINARY);
  }

  /** The same with a link of any kind. */
  @ForceInline
  public long put(long at, int target, int source, double partial, long kind) {
    UncheckedArrays.set(words, at, Links.of(target, source, kind));
    UncheckedArrays.set(words, at + 1, Double.doubleToRawLongBits(partial));
    return at + 2;
  }

  /** Takes the links that were {@link #put} before this place. */
  @ForceInline
  public void advance(long at) {
    filled = at;
  }

  /** Logs a store into an array. */
  @ForceInline
  public void wrote(double[] array, double boxed) {
    if (Handles.key(boxed) == key ? array != lastArray : Handles.isNaN(boxed)) {
      wroteAnother(array, boxed);
    }
  }

  /** Logs a store into a field. */
  @ForceInline
  public void wrote(Object holder, double boxed) {
    if (Handles.key(boxed) == key ? isWorker || !log.isLast(holder) : Handles.isNaN(boxed)) {
      wroteAnother(holder, boxed);
    }
  }

  /**
   * Notes a comparison of two unboxed values. Answers false for a close one or a foreign value,
   * which need the hooks.
   */
  @ForceInline
  public boolean passes(double a, int i, double b, int j, int site) {
    int operands = i | j;
    return operands > 0 ? decisions.pass(a, i, b, j, site) : operands == 0;
  }

  /**
   * Whether fused code should leave a region to the hooks, since an operation in it is flat at 0.
   * That is slow, so a function that is full of zeros soon has them go unlisted.
   */
  @ForceInline
  public boolean divertsIfZero(double operand) {
    return operand == 0 && decisions.divertsFlat();
  }

  @Override
  protected Recorder recorder() {
    return Objects.requireNonNull(recorder);
  }

  @Override
  protected void logEmptied() {
    lastArray = null;
  }

  /** Starts recording, with the indices of {@code chunk} from {@code first} on, if there is one. */
  void start(double firstHandle, @Nullable Chunk chunk, int first) {
    key = Handles.key(firstHandle);
    handleBits = (long) key << 32;
    firstIndex = Handles.index(firstHandle);
    decisions.start(firstIndex);
    if (chunk != null) {
      use(chunk, first);
    }
    if (pageNumber > 0) {
      turnTo(0);
    }
    filled = 0;
    // A worker's tape does not grow ahead of need: there may be thousands, each with little to do.
    growsAhead = anyLarge && chunk != null;
    setLimit();
    reset();
    publish();
  }

  /** Makes this the tape that fused code on its thread finds. */
  void publish() {
    if (!PublishedTapes.has(this) && !isShutOut() && !isPaused()) {
      PublishedTapes.add(this);
    }
  }

  /** While it is paused, fused code finds no tape, and leaves all handles to the hooks. */
  @Override
  protected void stateChanged() {
    decisions.followScope();
    if (isPaused()) {
      PublishedTapes.remove(this);
    } else {
      publish();
    }
  }

  /** Changes nothing that the worker reads, since it may be half way through a statement. */
  @Override
  protected synchronized void shutOut() {
    super.shutOut();
    PublishedTapes.remove(this);
  }

  /** Ends the opening thread's recording. The entries stay for the sweep. */
  void stop() {
    PublishedTapes.remove(this);
    lastArray = null;
    lastFound = null;
    crossings = null;
    nearEnd = Long.MIN_VALUE;
    limit = 0;
    key = STOPPED;
  }

  /**
   * Drops the values. Only the tape's own thread may do so, since it reads them without bounds
   * checks.
   */
  void dropValues() {
    nearEnd = Long.MIN_VALUE;
    values = NO_VALUES;
  }

  /**
   * Begins a statement that may get no link. The caller must have asked for {@link #room} for one
   * link more than it writes.
   */
  int beginAlone() {
    int target = next++;
    setLimit();
    return target;
  }

  /**
   * Turns values into handles with consecutive indices and no links. Returns the place of the
   * first, or 0 if there is no room.
   */
  int makeValues(double[] made) {
    return makeValues(made, 0, made.length);
  }

  /** The same for a range of an array. */
  synchronized int makeValues(double[] made, int from, int to) {
    int count = to - from;
    try {
      if (recorder == null
          || key == STOPPED
          || isShutOut()
          || (count > end - next && !nextChunk(recorder, count))) {
        return 0;
      }
    } catch (OutOfMemoryError e) {
      recorder().budget.overflow(false);
      return 0;
    }
    int place = indicesUsed();
    long bits = handleBits + next - from;
    System.arraycopy(made, from, values, values.length - (end - next), count);
    for (int i = from; i < to; i++) {
      made[i] = Double.longBitsToDouble(bits + i);
    }
    next += count;
    setLimit();
    return place;
  }

  /** Replaces the handles in a range of an array. Only the tape's own thread may ask. */
  void makeReal(double[] array, int from, int to) {
    for (int i = from; i < to; i++) {
      array[i] = isNear(array[i]) ? nearValue(array[i]) : farReal(array[i]);
    }
  }

  private double farReal(double boxed) {
    int index = Handles.index(boxed) - firstIndex;
    Chunk chunk = Handles.key(boxed) == key ? find(index) : null;
    return chunk == null ? LiveRecorders.real(boxed) : chunk.values[index - chunk.base];
  }

  /** How many of the recording's indices lie before this tape's next. */
  int indicesUsed() {
    return next - firstIndex;
  }

  /** Where the next entry goes. */
  long position() {
    return pageNumber < 0 ? 0 : (long) pageNumber << 32 | filled;
  }

  private void use(Chunk chunk, int first) {
    // Storing a reference costs a fence under G1, which shows in the smallest gradients.
    if (values != chunk.values) {
      values = chunk.values;
    }
    origin = handleBits + firstIndex + chunk.base + Long.MIN_VALUE;
    nearEnd = values.length + Long.MIN_VALUE;
    next = firstIndex + first;
    end = firstIndex + chunk.end();
  }

  private void turnTo(int number) {
    words = entries.page(number).words;
    pageNumber = number;
    filled = 0;
  }

  private void setLimit() {
    limit = Math.min(words.length, filled + 2L * (end - next));
  }

  private boolean nextPage(TapeRecorder owner, int moreWords) {
    int length = entries.lengthToMake(pageNumber + 1, moreWords);
    if (length > 0) {
      if (!owner.budget.reserve(8L * length)) {
        return false;
      }
      entries.make(pageNumber + 1, length);
    }
    if (pageNumber >= 0) {
      entries.page(pageNumber).filled = (int) filled;
    }
    turnTo(pageNumber + 1);
    decisions.allowMoreFlat();
    if (pageNumber == 2 && !growsAhead) {
      growsAhead = true;
      anyLarge = true;
    }
    return true;
  }

  private boolean nextChunk(TapeRecorder owner, int statements) {
    Chunk widened = isWorker ? null : owner.widen(indicesUsed() + statements);
    if (widened != null) {
      lastFound = null;
      use(widened, indicesUsed());
      return true;
    }
    long wanted = Math.min(LONGEST_CHUNK, Math.max(FIRST_CHUNK, 2L * values.length));
    Chunk chunk = owner.allocateChunk(this, Math.max(statements, (int) wanted));
    if (chunk != null) {
      use(chunk, chunk.base);
    }
    return chunk != null;
  }

  @DontInline
  @SuppressWarnings("ReferenceEquality")
  private int farIndex(double boxed) {
    int index = Handles.index(boxed) - firstIndex;
    Chunk chunk = key == STOPPED ? null : find(index);
    if (chunk == null || recorder == null) {
      return FOREIGN;
    }
    farValue = chunk.values[index - chunk.base];
    if (chunk.owner != token && !recorder.isInput(index)) {
      crossings = crossings == null ? new CrossThreadReads() : crossings;
      if (crossings.isNew(index)) {
        cut(recorder);
      }
    }
    // After the close, the chunk may have been one of the next recording.
    VarHandle.acquireFence();
    return isShutOut() ? FOREIGN : Handles.index(boxed);
  }

  private synchronized void cut(TapeRecorder owner) {
    if (!isShutOut()) {
      owner.cut(this, null);
    }
  }

  /** Answers false if the recording has closed, so that there is to be no handle. */
  @DontInline
  @SuppressWarnings("ReferenceEquality")
  private boolean storeFar(double value, int index) {
    Chunk chunk = find(index);
    // Another thread's index came here in a handle, so its value is stored already.
    if (chunk != null && chunk.owner == token) {
      chunk.values[index - chunk.base] = value;
    }
    return !isShutOut();
  }

  private @Nullable Chunk find(int index) {
    Chunk chunk = lastFound;
    if ((chunk == null || !chunk.holds(index)) && recorder != null) {
      chunk = recorder.chunks.find(index);
      lastFound = chunk;
    }
    return chunk;
  }

  @DontInline
  private void wroteAnother(double[] array, double boxed) {
    if (isWorker || !owns(boxed)) {
      wroteElsewhere(array, boxed);
    } else {
      wroteArray(array);
      lastArray = log.isLast(array) || !recorder().budget.isExhausted() ? array : null;
    }
  }

  @DontInline
  private void wroteAnother(Object holder, double boxed) {
    if (isWorker || !owns(boxed)) {
      wroteElsewhere(holder, boxed);
    } else {
      wroteField(holder);
    }
  }

  private void wroteElsewhere(Object holder, double boxed) {
    if (!owns(boxed) || !wroteAsWorker(holder)) {
      LiveRecorders.wrote(holder, boxed);
    }
  }

  private boolean owns(double boxed) {
    return recorder != null && Handles.key(boxed) == key && recorder.owns(boxed);
  }
}
