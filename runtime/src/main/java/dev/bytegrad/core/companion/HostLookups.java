package dev.bytegrad.core.companion;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import jdk.internal.misc.Unsafe;

/** The look-ups by which a companion does what only its host may. */
public final class HostLookups {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long CLASS = UNSAFE.objectFieldOffset(Lookup.class, "lookupClass");

  private HostLookups() {}

  /** What {@code MethodHandles.lookup()} gives in a class. */
  public static Lookup in(Class<?> host) {
    Lookup lookup = MethodHandles.lookup();
    UNSAFE.putReferenceVolatile(lookup, CLASS, host);
    return lookup;
  }

  /** The JDK's own, which checks no access and so can store into final fields. */
  public static Lookup trusted() {
    UNSAFE.ensureClassInitialized(Lookup.class);
    return (Lookup)
        UNSAFE.getReference(Lookup.class, UNSAFE.objectFieldOffset(Lookup.class, "IMPL_LOOKUP"));
  }
}
