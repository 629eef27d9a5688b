package dev.bytegrad.agent.instrument.load;

import java.util.function.BiFunction;
import jdk.internal.misc.Unsafe;

/** Defines a class in the boot loader. It runs in a loader of its own, which alone may do so. */
public final class BootDefiner implements BiFunction<String, byte[], Class<?>> {
  @Override
  public Class<?> apply(String name, byte[] bytes) {
    return Unsafe.getUnsafe().defineClass(name, bytes, 0, bytes.length, null, null);
  }
}
