package dev.bytegrad.core;

import jdk.internal.misc.Unsafe;

/** What HotSpot knows of a class, and no public API tells. */
public final class ClassState {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private ClassState() {}

  /** Whether a class's static initialiser has yet to run. */
  public static boolean awaitsInitialisation(Class<?> type) {
    return UNSAFE.shouldBeInitialized(type);
  }

  /** A number that changes whenever a class is redefined or retransformed. */
  public static int redefinitions(Class<?> type) {
    return UNSAFE.getIntVolatile(
        type, UNSAFE.objectFieldOffset(Class.class, "classRedefinedCount"));
  }

  /**
   * Where an array's elements begin, given the name of Unsafe's constant. It is read by reflection,
   * since it is an int in JDK 17 and a long in JDK 25.
   */
  public static long firstElement(String constant) {
    try {
      return Unsafe.class.getField(constant).getLong(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK's Unsafe has no offset for arrays", e);
    }
  }
}
