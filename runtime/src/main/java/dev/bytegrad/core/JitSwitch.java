package dev.bytegrad.core;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Lets the JIT forget recordings that are long past. A prologue that has once led to its twin is
 * compiled with that path ever after, which can halve the speed of a loop. So each tests this after
 * the gate. The JIT takes it for a constant, and throws its code away when it changes.
 */
public final class JitSwitch {
  /** Two targets that differ only in identity. They are never called. */
  private static final MethodHandle ON = anyTarget();

  private static final MethodHandle OFF = anyTarget();
  private static final MutableCallSite SITE = new MutableCallSite(ON);

  private JitSwitch() {}

  /** True whenever the gate is open, and for a while after. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public static boolean isOn() {
    return SITE.getTarget() == ON;
  }

  /** Returns once no thread runs code that was compiled for the other position. */
  public static void set(boolean on) {
    SITE.setTarget(on ? ON : OFF);
  }

  private static MethodHandle anyTarget() {
    try {
      return MethodHandles.lookup()
          .findStatic(JitSwitch.class, "isOn", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the core lacks its own method isOn", e);
    }
  }
}
