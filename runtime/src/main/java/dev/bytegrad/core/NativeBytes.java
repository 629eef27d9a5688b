package dev.bytegrad.core;

import jdk.internal.misc.Unsafe;

/** Bytes that are kept outside the heap, so that they take none of the application's. */
public record NativeBytes(long address, int length) {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private static final long FIRST = ClassState.firstElement("ARRAY_BYTE_BASE_OFFSET");

  /** A copy, which lives until it is {@linkplain #free freed}. */
  public static NativeBytes of(byte[] bytes) {
    long address = UNSAFE.allocateMemory(bytes.length);
    UNSAFE.copyMemory(bytes, FIRST, null, address, bytes.length);
    return new NativeBytes(address, bytes.length);
  }

  /** A copy in the heap. */
  public byte[] toArray() {
    byte[] bytes = new byte[length];
    UNSAFE.copyMemory(null, address, bytes, FIRST, length);
    return bytes;
  }

  /** Gives the memory back. Nothing may use this object afterwards. */
  public void free() {
    UNSAFE.freeMemory(address);
  }
}
