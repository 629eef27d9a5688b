package dev.bytegrad.core.heap;

import java.lang.reflect.Array;
import jdk.internal.misc.Unsafe;

/**
 * Makes an empty object that can stand in for another, with no constructor run.
 *
 * <p>It gets the other's identity hash. A copy of any library's hash table then still finds its
 * copied keys, and sums them in the same order.
 */
public final class BlankCopies {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long HEADER = 0;
  private static final long HASH_BITS = 0x7FFF_FFFF;

  /** Where HotSpot keeps the hash in an object's header. It differs between releases. */
  private static final int HASH_SHIFT = findHashShift();

  private BlankCopies() {}

  /** An object of the same class as {@code original}, or an array of the same length too. */
  public static Object like(Object original) {
    Object blank = allocate(original);
    int hash = System.identityHashCode(original);
    long difference = (long) (System.identityHashCode(blank) ^ hash) << HASH_SHIFT;
    long header;
    do {
      header = UNSAFE.getLongVolatile(blank, HEADER);
    } while (!UNSAFE.compareAndSetLong(blank, HEADER, header, header ^ difference));
    return blank;
  }

  private static Object allocate(Object original) {
    Class<?> type = original.getClass();
    try {
      return type.isArray()
          ? Array.newInstance(type.getComponentType(), Array.getLength(original))
          : UNSAFE.allocateInstance(type);
    } catch (InstantiationException e) {
      throw new IllegalStateException("cannot copy an object of " + type, e);
    }
  }

  private static int findHashShift() {
    Object[] probes = {new Object(), new Object(), new Object()};
    for (int shift = 0; shift <= Integer.SIZE; shift++) {
      if (hasHashAt(probes[0], shift)
          && hasHashAt(probes[1], shift)
          && hasHashAt(probes[2], shift)) {
        return shift;
      }
    }
    throw new UnsupportedOperationException("bytegrad cannot copy objects on this JVM");
  }

  private static boolean hasHashAt(Object probe, int shift) {
    int hash = System.identityHashCode(probe);
    return (UNSAFE.getLongVolatile(probe, HEADER) >>> shift & HASH_BITS) == hash;
  }
}
