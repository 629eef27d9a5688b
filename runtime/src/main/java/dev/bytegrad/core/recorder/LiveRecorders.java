package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.util.concurrent.atomic.AtomicIntegerArray;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The live recordings by generation. A value's recording is found from its handle, whichever thread
 * holds it.
 */
public final class LiveRecorders {
  private static final int MASK = Handles.GENERATIONS - 1;
  private static final @Nullable Recorder[] LIVE = new Recorder[Handles.GENERATIONS];
  private static final AtomicIntegerArray TAKEN = new AtomicIntegerArray(Handles.GENERATIONS);

  /**
   * The generation to try next. Races are harmless, since TAKEN decides. Generations are used in
   * turn.
   */
  private static int next;

  /**
   * The index that each generation's next recording begins with. It goes on where the last one
   * ended, so that a handle of a finished recording is not taken for a new one's.
   */
  private static final int[] FIRST_INDEX = new int[Handles.GENERATIONS];

  static {
    // Restoring must work in a full heap, where no class can be initialised.
    StrayHandles.restore(Messages.FULL_HEAP, null);
    ClosedValues.valueBehind(0);
    Pauses.isPaused();
  }

  private LiveRecorders() {}

  /**
   * The recording of a handle, or null for a value that is passive, or is again since its recording
   * closed. A bad handle is refused.
   */
  @ForceInline
  public static @Nullable Recorder of(double value) {
    if (!Handles.isNaN(value)) {
      return null;
    }
    Recorder recorder = LIVE[Handles.generation(value)];
    if (recorder != null && recorder.hasMade(value)) {
      return recorder;
    }
    reject(value);
    return null;
  }

  /** The same, but also null while the calling thread has paused the recording. */
  @ForceInline
  public static @Nullable Recorder noting(double value) {
    return unlessPaused(of(value));
  }

  /** The value that a plain run would have here. */
  @ForceInline
  public static double real(double value) {
    return Handles.isNaN(value) ? resolve(value) : value;
  }

  /** A value without the handles of recordings that are closed, or closing. */
  @ForceInline
  public static double current(double value) {
    return Handles.isNaN(value) ? withoutClosed(value) : value;
  }

  /** Records {@code y = op(a, b)} for a real {@code y}, and returns what stands for it. */
  public static double record(Op op, double a, double b, double y, int site) {
    Recorder recorder = innermost(a, b);
    return recorder == null ? y : recorder.record(op, a, b, y, site);
  }

  /** Records a decision, if an operand is active. */
  public static void guard(Decision kind, double a, double b, int outcomes, int site) {
    Recorder recorder = innermost(a, b);
    if (recorder != null) {
      recorder.guard(kind, a, b, outcomes, site);
    }
  }

  /** Logs that an array, object or class now holds {@code value}, if that is active. */
  @ForceInline
  public static void wrote(Object holder, double value) {
    Recorder recorder = of(value);
    if (recorder != null) {
      recorder.wrote(holder, value);
    } else if (Handles.isWhole(value) && !Handles.areSame(withoutClosed(value), value)) {
      StrayHandles.restore(holder, null);
    }
  }

  /**
   * What to put in the place of a handle, given what stood behind it. That may be a handle of an
   * enclosing recording, which must restore the holder in its turn.
   */
  static double replacement(Object holder, double behind) {
    double value = current(behind);
    Recorder outer = Handles.isWhole(value) ? owner(value) : null;
    if (outer == null) {
      return value;
    }
    outer.wrote(holder, value);
    return outer.budget.isExhausted() ? real(value) : value;
  }

  /** The recording that notes an operation on these operands, if any. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable Recorder innermost(double a, double b) {
    Recorder left = of(a);
    Recorder right = of(b);
    if (left == right || right == null) {
      return unlessPaused(left);
    }
    return unlessPaused(left == null ? right : inner(left, right));
  }

  @ForceInline
  private static @Nullable Recorder unlessPaused(@Nullable Recorder recorder) {
    return recorder == null || recorder.isPaused() ? null : recorder;
  }

  static @Nullable Recorder withKey(int key) {
    return LIVE[key & MASK];
  }

  /** Finds a generation that no live recording has, or answers -1. */
  static int takeGeneration() {
    for (int tries = 0; tries <= MASK; tries++) {
      int generation = next++ & MASK;
      if (TAKEN.compareAndSet(generation, 0, 1)) {
        return generation;
      }
    }
    return -1;
  }

  /** The first handle of a generation that has just been taken. */
  static double firstHandle(int generation) {
    return Handles.of(Handles.keyOf(generation), FIRST_INDEX[generation]);
  }

  static void register(Recorder recorder) {
    LIVE[recorder.key & MASK] = recorder;
  }

  /** Frees the generation of a recording that has made so many handles. */
  static void unregister(int key, int handles) {
    int generation = key & MASK;
    LIVE[generation] = null;
    FIRST_INDEX[generation] = (FIRST_INDEX[generation] + handles) % Handles.MOST_OF_A_RECORDING;
    TAKEN.setRelease(generation, 0);
  }

  private static @Nullable Recorder owner(double handle) {
    Recorder recorder = LIVE[Handles.generation(handle)];
    return recorder != null && recorder.hasMade(handle) ? recorder : null;
  }

  private static double withoutClosed(double nan) {
    double value = nan;
    while (Handles.isWhole(value)) {
      Recorder recorder = owner(value);
      if (recorder != null && !recorder.workers.areShutOut()) {
        break;
      }
      double behind =
          recorder != null ? recorder.storedValue(value) : ClosedValues.valueBehind(value);
      if (Handles.areSame(behind, value)) {
        break;
      }
      value = behind;
    }
    return value;
  }

  private static @Nullable Recorder inner(Recorder a, Recorder b) {
    Recorder inner = a.depth > b.depth ? a : b;
    if (a.depth != b.depth && inner.canNest()) {
      return inner;
    }
    String message = Messages.sharedState(SourcePlace.here());
    a.findings.abort(message);
    b.findings.abort(message);
    return null;
  }

  private static double resolve(double nan) {
    double value = nan;
    while (Handles.isTagged(value)) {
      Recorder recorder = of(value);
      double behind = recorder != null ? recorder.valueBehind(value) : withoutClosed(value);
      if (Handles.areSame(behind, value)) {
        break;
      }
      value = behind;
    }
    return value;
  }

  /**
   * Refuses a damaged handle's recording. A handle whose value is lost is held against the
   * recordings that this thread opened, and not those that it has merely computed for.
   */
  private static void reject(double nan) {
    if (!Handles.isTagged(nan) || !Handles.areSame(withoutClosed(nan), nan)) {
      return;
    }
    Recorder owner = LIVE[Handles.generation(nan)];
    if (owner != null && owner.ownsDamaged(nan)) {
      if (!owner.findings.isAborted()) {
        owner.findings.abort(Messages.damaged(SourcePlace.here()));
      }
      return;
    }
    for (Recorder opened = ThreadRecordings.current().innermost;
        opened != null;
        opened = opened.enclosing) {
      if (!opened.findings.isAborted()) {
        opened.findings.abort(Messages.outdated(SourcePlace.here()));
      }
    }
  }
}
