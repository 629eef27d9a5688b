package dev.bytegrad.core.hooks.reflect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.misc.Unsafe;

/**
 * The source files of retransformed classes. HotSpot forgets the file of a method that was running
 * at the time, such as {@code main}, so a stack trace would show "Unknown Source".
 */
public final class SourceFiles {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long FILE = UNSAFE.objectFieldOffset(StackTraceElement.class, "fileName");
  private static final Map<String, String> BY_CLASS = new ConcurrentHashMap<>();

  private SourceFiles() {}

  /** Notes the file of a class that is being retransformed. */
  public static void remember(String className, String file) {
    BY_CLASS.put(className, file);
  }

  static void restore(StackTraceElement frame) {
    if (frame.getFileName() == null) {
      UNSAFE.putReference(frame, FILE, BY_CLASS.get(frame.getClassName()));
    }
  }
}
