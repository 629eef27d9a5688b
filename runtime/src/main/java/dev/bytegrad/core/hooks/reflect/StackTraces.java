package dev.bytegrad.core.hooks.reflect;

import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.core.RuleFrames;
import java.util.Arrays;
import jdk.internal.misc.Unsafe;

/** Takes twins out of stack traces, so that an exception reads as in a plain run. */
public final class StackTraces {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long LINE = UNSAFE.objectFieldOffset(StackTraceElement.class, "lineNumber");
  private static final long METHOD =
      UNSAFE.objectFieldOffset(StackTraceElement.class, "methodName");
  private static final long CLASS =
      UNSAFE.objectFieldOffset(StackTraceElement.class, "declaringClass");

  private StackTraces() {}

  /**
   * Drops each twin's frame, and gives its line to the frame that called it. A rule between the two
   * is dropped too.
   */
  public static StackTraceElement[] fold(StackTraceElement[] frames) {
    int count = 0;
    for (StackTraceElement frame : frames) {
      if (count > 0 && CompanionNames.isCompanion(frames[count - 1].getClassName())) {
        if (RuleFrames.include(frame.getClassName())
            && !RuleFrames.include(frames[count - 1].getClassName())) {
          continue;
        }
        UNSAFE.putInt(frame, LINE, frames[--count].getLineNumber());
      }
      SourceFiles.restore(frame);
      frames[count++] = frame;
    }
    if (count > 0) {
      original(frames[count - 1]); // The JVM may have cut the trace off just before the caller.
    }
    return count == frames.length ? frames : Arrays.copyOf(frames, count);
  }

  /** The name that a stack walker gives a frame, such as a logger's caller. */
  public static String original(String method) {
    return CompanionNames.original(method);
  }

  /** The class that a stack walker gives a frame. */
  public static Class<?> original(Class<?> type) throws ClassNotFoundException {
    return type.isSynthetic() && CompanionNames.isCompanion(type.getName())
        ? Class.forName(CompanionNames.host(type.getName()), false, type.getClassLoader())
        : type;
  }

  /** The same for one frame that is made into an element. */
  public static StackTraceElement original(StackTraceElement frame) {
    SourceFiles.restore(frame);
    if (CompanionNames.isCompanion(frame.getClassName())) {
      UNSAFE.putReference(frame, CLASS, CompanionNames.host(frame.getClassName()));
      UNSAFE.putReference(frame, METHOD, original(frame.getMethodName()));
    }
    return frame;
  }
}
