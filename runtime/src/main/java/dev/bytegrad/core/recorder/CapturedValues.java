package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.ObjectLayout;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a function that a thread is about to differentiate has captured active values.
 * The thread is then a worker of their recording, and its derivative a nested one.
 *
 * <p>Every gradient that runs beside another comes here, so the look is brief. Values that it
 * misses are refused when they meet the new recording's.
 */
public final class CapturedValues {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final int DEPTH = 7;
  private static final int OBJECTS = 24;
  private static final int ELEMENTS = 8;

  private @Nullable Recorder innermost;

  private CapturedValues() {}

  /** Has the calling thread join the recordings whose values {@code function} holds. */
  public static void join(Object function) {
    if (Gate.recordings != 0 && !ThreadRecordings.current().isRecording()) {
      ownerIn(function);
    }
  }

  /**
   * Does the same in any case, and answers the innermost of those recordings that is not paused.
   */
  public static @Nullable Recorder ownerIn(@Nullable Object object) {
    CapturedValues values = new CapturedValues();
    values.search(object, DEPTH, OBJECTS);
    return values.innermost;
  }

  /** Returns how many more objects may be looked at. */
  private int search(@Nullable Object object, int depth, int allowed) {
    if (object == null || depth == 0 || allowed <= 0 || !ObjectLayout.isData(object)) {
      return allowed;
    }
    int left = allowed - 1;
    if (object instanceof double[] array) {
      for (int i = 0; i < array.length; i += i < ELEMENTS ? 1 : i) {
        meet(array[i]);
      }
    } else if (object instanceof Object[] array) {
      for (int i = 0; i < Math.min(array.length, 2 * ELEMENTS); i++) {
        if (array[i] != null) {
          return search(array[i], depth - 1, left);
        }
      }
    } else {
      ObjectLayout layout = ObjectLayout.of(object.getClass());
      for (long offset : layout.doubles()) {
        meet(UNSAFE.getDouble(object, offset));
      }
      for (long offset : layout.references()) {
        int share = Math.max(Math.min(left, 1), left - layout.references().length + 1);
        left -= share - search(UNSAFE.getReference(object, offset), depth - 1, share);
      }
    }
    return left;
  }

  private void meet(double value) {
    Recorder recorder = Handles.isWhole(value) ? LiveRecorders.withKey(Handles.key(value)) : null;
    if (recorder != null) {
      recorder.segment();
      if (!recorder.isPaused() && (innermost == null || recorder.isDeeperThan(innermost))) {
        innermost = recorder;
      }
    }
  }
}
