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

  private BlankCopies() {}

  /** An object of the same class as {@code original}, or an array of the same length too. */
  public static Object like(Object original) {
    Object blank = allocate(original);
    IdentityHashes.copy(original, blank);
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
}
