package dev.bytegrad.core.hooks;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/** What code needs that was copied from one class into the twin of another. */
public final class InliningHooks {

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private InliningHooks() {}

  /** Where a class's objects keep a field. */
  public static int offset(Class<?> type, String field) {
    return (int) UNSAFE.objectFieldOffset(type, field);
  }

  /** Reads a double field, which may be private, of an object that is not null. */
  @ForceInline
  public static double field(Object holder, int offset) {
    return UNSAFE.getDouble(holder, offset);
  }

  /** Stands in for an object that was never made, in a call that is about to throw. */
  public static Object blank(Class<?> type) throws InstantiationException {
    return UNSAFE.allocateInstance(type);
  }
}
