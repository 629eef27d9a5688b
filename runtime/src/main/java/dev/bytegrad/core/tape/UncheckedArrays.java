package dev.bytegrad.core.tape;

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
  private static final long FIRST = firstElement();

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

  /** By reflection, since the constant is an int in JDK 17 and a long in JDK 25. */
  private static long firstElement() {
    try {
      return Unsafe.class.getField("ARRAY_LONG_BASE_OFFSET").getLong(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the JVM does not tell how it lays out arrays", e);
    }
  }
}
