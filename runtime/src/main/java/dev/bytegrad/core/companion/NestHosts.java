package dev.bytegrad.core.companion;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Lets a companion use the private members of its host, by making it a member of the host's nest.
 *
 * <p>The JDK offers that only for hidden classes, whose frames are missing from stack traces and
 * whose NullPointerExceptions have no message. So this writes the word in which HotSpot caches a
 * class's nest host. It finds that word by watching the JVM write it, and assumes no layout.
 */
final class NestHosts {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final int UNKNOWN = -1;

  /** How far to look into a {@code Class}, and into the VM's record of a class. Both are longer. */
  private static final int MIRROR_BYTES = 48;

  private static final int RECORD_BYTES = 400;

  /** Where a {@code Class} keeps the address of the VM's record. */
  private static final int RECORD = findRecord();

  /** Where that record keeps the address of the nest host's. */
  private static final int NEST_HOST = RECORD == UNKNOWN ? UNKNOWN : findNestHost();

  /** A class of which nothing else makes an array, or asks for the nest host. */
  private static final class Specimen {}

  private NestHosts() {}

  /** Puts a class that has not yet run into the nest of another class of its loader. */
  static void join(Class<?> companion, Class<?> host) {
    if (NEST_HOST == UNKNOWN) {
      throw new IllegalStateException("this JVM keeps its classes in an unknown way");
    }
    UNSAFE.putLongVolatile(null, record(companion) + NEST_HOST, record(host.getNestHost()));
  }

  private static long record(Class<?> type) {
    return UNSAFE.getLong(type, RECORD);
  }

  /**
   * When a class gets an array type, its {@code Class} gets the address that the array's has too.
   */
  private static int findRecord() {
    long[] before = words(Specimen.class, 0, MIRROR_BYTES);
    Class<?> array = Specimen.class.arrayType();
    long[] after = words(Specimen.class, 0, MIRROR_BYTES);
    long[] ofArray = words(array, 0, MIRROR_BYTES);
    for (int i = 2; i < after.length; i++) {
      if (before[i] == 0 && after[i] != 0 && after[i] == ofArray[i - 1] && after[i - 1] != 0) {
        return (i - 1) * Long.BYTES;
      }
    }
    return UNKNOWN;
  }

  private static int findNestHost() {
    long[] before = words(null, record(Specimen.class), RECORD_BYTES);
    long host = record(Specimen.class.getNestHost());
    long[] after = words(null, record(Specimen.class), RECORD_BYTES);
    int found = UNKNOWN;
    int matches = 0;
    for (int i = 0; i < after.length; i++) {
      if (before[i] == 0 && after[i] == host) {
        found = i * Long.BYTES;
        matches++;
      }
    }
    return matches == 1 ? found : UNKNOWN;
  }

  private static long[] words(@Nullable Object base, long start, int bytes) {
    long[] words = new long[bytes / Long.BYTES];
    for (int i = 0; i < words.length; i++) {
      words[i] = UNSAFE.getLong(base, start + (long) i * Long.BYTES);
    }
    return words;
  }
}
