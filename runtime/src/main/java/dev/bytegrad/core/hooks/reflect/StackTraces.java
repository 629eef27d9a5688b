package dev.bytegrad.core.hooks.reflect;

import java.util.Arrays;
import jdk.internal.misc.Unsafe;

/** Takes twins and stubs out of stack traces, so that an exception reads as in a plain run. */
public final class StackTraces {
  /** What a twin's name ends with. */
  public static final String TWIN = "$bytegrad";

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long LINE = UNSAFE.objectFieldOffset(StackTraceElement.class, "lineNumber");

  private static final long METHOD =
      UNSAFE.objectFieldOffset(StackTraceElement.class, "methodName");

  private StackTraces() {}

  /** Folds each run of frames that is one call into its last, with the line of its first. */
  public static StackTraceElement[] fold(StackTraceElement[] frames) {
    int count = 0;
    for (StackTraceElement frame : frames) {
      if (count > 0 && isPrologueOf(frame, frames[count - 1])) {
        UNSAFE.putInt(frame, LINE, frames[--count].getLineNumber());
      }
      SourceFiles.restore(frame);
      frames[count++] = frame;
    }
    return count == frames.length ? frames : Arrays.copyOf(frames, count);
  }

  /** The name that a stack walker gives a frame, such as a logger's caller. */
  public static String original(String method) {
    return method.endsWith(TWIN) ? method.substring(0, method.length() - TWIN.length()) : method;
  }

  /** The same for one frame that is made into an element. */
  public static StackTraceElement original(StackTraceElement frame) {
    SourceFiles.restore(frame);
    if (frame.getMethodName().endsWith(TWIN)) {
      UNSAFE.putReference(frame, METHOD, original(frame.getMethodName()));
    }
    return frame;
  }

  /**
   * Whether a frame is the prologue or stub of the next. Those have no line number, which tells
   * them from a recursive call.
   */
  private static boolean isPrologueOf(StackTraceElement caller, StackTraceElement callee) {
    if (caller.getLineNumber() > 0 || !caller.getClassName().equals(callee.getClassName())) {
      return false;
    }
    String name = callee.getMethodName();
    return name.equals(caller.getMethodName() + TWIN)
        || (name.equals(caller.getMethodName()) && callee.getLineNumber() > 0);
  }
}
