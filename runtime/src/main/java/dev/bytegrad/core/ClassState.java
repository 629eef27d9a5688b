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
}
