package dev.bytegrad.core.hooks;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.ObjectLayout;
import dev.bytegrad.core.heap.WriteLog;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Tells the write log where handles have gone. Each hook runs after its store has succeeded. */
public final class StoreHooks {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private StoreHooks() {}

  /** Follows {@code dastore}. */
  public static void element(double[] array, double value) {
    field(array, value);
  }

  /** Follows {@code putfield}. */
  @ForceInline
  public static void field(Object holder, double value) {
    if (Handles.isNaN(value)) {
      LiveRecorders.wrote(holder, value);
    }
  }

  /** Follows {@code putstatic}. */
  public static void staticField(double value, Class<?> owner) {
    field(owner, value);
  }

  /**
   * Precedes {@code putstatic} in an initialiser, and returns the real value. The field never
   * follows the inputs again, and the JIT may copy it into code, where nothing could restore it.
   */
  public static double initialiserField(double value) {
    double real = value;
    for (Recorder recorder = LiveRecorders.of(real);
        recorder != null;
        recorder = LiveRecorders.of(real)) {
      recorder.findings.warn(SourcePlace.here(), Concerns.FROZEN);
      real = recorder.valueBehind(real);
    }
    return LiveRecorders.real(real);
  }

  /** Follows a change to a {@code DoubleAdder} or its like: its sum is spread over cells. */
  public static void stripedSum(Object adder) {
    logHandlesIn(adder);
    for (long offset : ObjectLayout.of(adder.getClass()).references()) {
      if (UNSAFE.getReference(adder, offset) instanceof Object[] cells) {
        for (Object cell : cells) {
          logHandlesIn(cell);
        }
      }
    }
  }

  /** Follows {@code Double.valueOf}, whose body the JIT may leave out. */
  public static void boxed(Double box) {
    field(box, box);
  }

  /** Follows whatever has filled an object or array unseen: a clone, a lambda, native code. */
  public static void logHandlesIn(@Nullable Object holder) {
    if (holder == null) {
      return;
    }
    if (holder instanceof double[] array) {
      copied(array, 0, array.length);
      return;
    }
    for (long offset : ObjectLayout.of(holder.getClass()).doubles()) {
      field(holder, UNSAFE.getDouble(holder, offset));
    }
  }

  /** Follows {@code System.arraycopy}. */
  @ForceInline
  public static void copiedFrom(Object source, Object target, int from, int length) {
    if (source instanceof double[] array && WriteLog.mayHave(array)) {
      copied(target, from, length);
    }
  }

  /** Follows the {@code clone} of an array of doubles. */
  @ForceInline
  public static Object cloned(double[] source, Object copy) {
    copiedFrom(source, copy, 0, source.length);
    return copy;
  }

  /** Follows whatever has filled a range of an array unseen. */
  public static void copied(Object target, int from, int length) {
    if (target instanceof double[] array) {
      int logged = 0;
      for (int i = from; i < from + length; i++) {
        double value = array[i];
        if (Handles.isNaN(value) && Handles.key(value) != logged) {
          logged = Handles.key(value);
          element(array, value);
        }
      }
    }
  }

  /** Precedes a use that may keep the array of inputs, which must then not be lent again. */
  public static void mayKeepInputs(@Nullable Object array) {
    if (array instanceof double[]
        && ThreadRecordings.current().spare() instanceof TapeRecorder recorder) {
      recorder.mayKeep(array);
    }
  }
}
