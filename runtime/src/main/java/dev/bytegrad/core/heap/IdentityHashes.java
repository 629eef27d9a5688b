package dev.bytegrad.core.heap;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/** The identity hash as HotSpot keeps it, in an object's header. */
final class IdentityHashes {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long HEADER = 0;
  private static final long HASH_BITS = 0x7FFF_FFFF;

  /** The lowest bits of a header that is not locked, biased or displaced. */
  private static final long PLAIN = 1;

  private static final long STATE_BITS = 7;
  private static final int UNKNOWN = -1;

  /** Where the hash lies. That differs between releases. */
  private static final int SHIFT = findShift();

  private IdentityHashes() {}

  @SuppressWarnings("ReturnValueIgnored")
  static void assign(Object object) {
    System.identityHashCode(object);
  }

  /** False only if nobody has asked for an object's hash. It does not assign one. */
  @ForceInline
  static boolean mayBeAssigned(Object object) {
    long header = UNSAFE.getLong(object, HEADER);
    return SHIFT == UNKNOWN
        || (header & STATE_BITS) != PLAIN
        || (header >>> SHIFT & HASH_BITS) != 0;
  }

  /** Gives a new object, which no other thread can see, the hash of another. */
  static void copy(Object from, Object to) {
    if (SHIFT == UNKNOWN) {
      throw new UnsupportedOperationException("bytegrad cannot copy objects on this JVM");
    }
    long difference = (long) (System.identityHashCode(to) ^ System.identityHashCode(from)) << SHIFT;
    long header;
    do {
      header = UNSAFE.getLongVolatile(to, HEADER);
    } while (!UNSAFE.compareAndSetLong(to, HEADER, header, header ^ difference));
  }

  private static int findShift() {
    Object[] probes = {new Object(), new Object(), new Object()};
    for (int shift = 0; shift <= Integer.SIZE; shift++) {
      if (liesAt(probes[0], shift) && liesAt(probes[1], shift) && liesAt(probes[2], shift)) {
        return shift;
      }
    }
    return UNKNOWN;
  }

  private static boolean liesAt(Object probe, int shift) {
    int hash = System.identityHashCode(probe);
    return (UNSAFE.getLongVolatile(probe, HEADER) >>> shift & HASH_BITS) == hash;
  }
}
