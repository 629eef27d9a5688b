package dev.bytegrad.core.tape;

import dev.bytegrad.core.heap.ObjectLayout;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Array access without bounds checks, for callers that have made one check for many accesses.
 *
 * <p>An index is taken modulo 2<sup>61</sup>. Each method reads the array's length to prove to the
 * JIT that the array is not null. Otherwise the JIT assumes that the access may touch any memory.
 */
final class UncheckedArrays {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  /** The elements of a {@code long[]} lie as those of a {@code double[]} do. */
  private static final long FIRST = ObjectLayout.FIRST_ELEMENT;

  private UncheckedArrays() {}

  @ForceInline
  static double get(double[] array, long index) {
    return UNSAFE.getDouble(array, offset(array.length, index));
  }

  @ForceInline
  static void set(double[] array, long index, double value) {
    UNSAFE.putDouble(array, offset(array.length, index), value);
  }

  @ForceInline
  static long get(long[] array, long index) {
    return UNSAFE.getLong(array, offset(array.length, index));
  }

  @ForceInline
  static void set(long[] array, long index, long value) {
    UNSAFE.putLong(array, offset(array.length, index), value);
  }

  @ForceInline
  @SuppressWarnings("UnusedVariable")
  private static long offset(int length, long index) {
    return FIRST + (index << 3);
  }
}
