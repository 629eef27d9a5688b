package dev.bytegrad.core.hooks;

import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.ObjectLayout;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.LiveRecorders;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Doubles that move through {@code Unsafe}: into fields and arrays, or out to plain bytes. */
public final class UnsafeHooks {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private UnsafeHooks() {}

  /** Precedes a compare-and-set, which compares bits, and returns what to expect. */
  public static double expecting(double expected, @Nullable Object base, long offset) {
    if (base == null || isBytes(base)) {
      return DecisionHooks.decide(expected, Decision.EXACT, Sites.CALLER);
    }
    double held = UNSAFE.getDoubleVolatile(base, offset);
    long wanted = Double.doubleToRawLongBits(expected);
    boolean same =
        BitHooks.lcmp(Double.doubleToRawLongBits(held), wanted, Ordering.EQUAL, Sites.CALLER) == 0;
    return same ? held : expected;
  }

  /** Stands for {@code getAndAddDouble}, which adds inside {@code Unsafe}. */
  public static double getAndAdd(Unsafe unsafe, @Nullable Object base, long offset, double term) {
    while (true) {
      double held = unsafe.getDoubleVolatile(base, offset);
      double sum = ArithmeticHooks.add(loaded(held, base), term, Sites.CALLER);
      if (unsafe.compareAndSetDouble(base, offset, held, storing(sum, base))) {
        return held;
      }
    }
  }

  /** Follows a load of a long from a memory segment, which may lie over an array of doubles. */
  public static long loadedBits(long bits, @Nullable Object base) {
    return base instanceof double[] ? BitHooks.leave(bits, Sites.CALLER) : bits;
  }

  /** Precedes a store of a long into such a segment. */
  public static long storingBits(long bits, @Nullable Object base) {
    if (base instanceof double[]) {
      ExitHooks.enter(Double.longBitsToDouble(bits), Representation.BITS);
    }
    return bits;
  }

  /** Precedes a store, and returns the value to store. */
  public static double storing(double value, @Nullable Object base) {
    if (base == null || isBytes(base)) {
      return ExitHooks.leave(value, Representation.BITS, Sites.CALLER);
    }
    LiveRecorders.wrote(base, value);
    return LiveRecorders.current(value);
  }

  /** Follows a load. */
  public static double loaded(double value, @Nullable Object base) {
    return base == null || isBytes(base) ? ExitHooks.enter(value, Representation.BITS) : value;
  }

  /** Precedes a copy of memory, and returns the source to copy from. */
  public static @Nullable Object copying(
      @Nullable Object source, long offset, @Nullable Object target, long bytes) {
    if (!(source instanceof double[] array)) {
      if (target instanceof double[]) {
        ExitHooks.enter(Double.NaN, Representation.BITS);
      }
      return source;
    }
    int from = (int) Math.max(0, (offset - ObjectLayout.FIRST_ELEMENT) / Double.BYTES);
    int to = (int) Math.min(array.length, from + (bytes + Double.BYTES - 1) / Double.BYTES);
    if (!Handles.any(array, from, to)) {
      return source;
    }
    double[] values = new double[to];
    for (int i = from; i < to; i++) {
      values[i] = storing(array[i], target);
    }
    return values;
  }

  private static boolean isBytes(Object base) {
    return base.getClass().isArray() && !(base instanceof double[]);
  }
}
