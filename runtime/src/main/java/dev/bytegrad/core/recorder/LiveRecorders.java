package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.util.List;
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
   * turn, so that a handle of a finished recording is not taken for a new one's.
   */
  private static int next;

  private LiveRecorders() {}

  /** The recording of a handle, or null for a passive value. A bad handle is refused. */
  @ForceInline
  public static @Nullable Recorder of(double value) {
    if (!Handles.isNaN(value)) {
      return null;
    }
    Recorder recorder = LIVE[Handles.generation(value)];
    if (recorder != null && recorder.owns(value)) {
      return recorder;
    }
    reject(value);
    return null;
  }

  /** The value that a plain run would have here. */
  @ForceInline
  public static double real(double value) {
    return Handles.isNaN(value) ? resolve(value) : value;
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
  public static void wrote(Object holder, double value) {
    Recorder recorder = of(value);
    if (recorder != null) {
      if (holder instanceof double[] array) {
        recorder.segment().wroteArray(array);
      } else {
        recorder.segment().wroteField(holder);
      }
    }
  }

  /** The recording that an operation on these operands belongs to. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable Recorder innermost(double a, double b) {
    Recorder left = of(a);
    Recorder right = of(b);
    if (left == right || right == null) {
      return left;
    }
    return left == null ? right : inner(left, right);
  }

  static @Nullable Recorder withKey(int key) {
    return LIVE[key & MASK];
  }

  /** Finds a generation that no live recording has, or answers -1. */
  static int register(Recorder recorder) {
    for (int tries = 0; tries <= MASK; tries++) {
      int generation = next++ & MASK;
      if (TAKEN.compareAndSet(generation, 0, 1)) {
        LIVE[generation] = recorder;
        return generation;
      }
    }
    return -1;
  }

  static void unregister(int key) {
    LIVE[key & MASK] = null;
    TAKEN.setRelease(key & MASK, 0);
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
    for (Recorder recorder = of(value); recorder != null; recorder = of(value)) {
      value = recorder.valueBehind(value);
    }
    return value;
  }

  private static void reject(double nan) {
    if (!Handles.isTagged(nan)) {
      return;
    }
    Recorder owner = LIVE[Handles.generation(nan)];
    for (Recorder recorder : owner != null ? List.of(owner) : ThreadRecordings.ofCurrentThread()) {
      if (!recorder.findings.isAborted()) {
        SourcePlace place = SourcePlace.here();
        recorder.findings.abort(owner != null ? Messages.damaged(place) : Messages.outdated(place));
      }
    }
  }
}
