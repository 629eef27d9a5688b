package dev.bytegrad.core.findings;

import dev.bytegrad.core.CompanionNames;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.RuleFrames;
import java.lang.StackWalker.StackFrame;
import java.math.BigDecimal;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calling thread's frames, as far as the code that asked for a derivative. */
public final class ProgramStack {
  /** The class of the watched method that each thread is recording, if any. */
  private static final ThreadLocal<@Nullable Class<?>> WATCHED = new ThreadLocal<>();

  private final List<StackFrame> frames = new ArrayList<>();

  /** The class that called the API, or else the one that is watched. */
  private @Nullable Class<?> client = WATCHED.get();

  private ProgramStack(Stream<StackFrame> all) {
    boolean passedApi = false;
    for (Iterator<StackFrame> each = all.iterator(); each.hasNext(); ) {
      StackFrame frame = each.next();
      frames.add(frame);
      if (passedApi && isProgram(frame)) {
        client = frame.getDeclaringClass();
        return;
      }
      passedApi |= isBytegrad(frame);
    }
  }

  /** Takes microseconds, so callers do it seldom. */
  public static ProgramStack walk() {
    return walker().walk(ProgramStack::new);
  }

  /** Makes a watched method's class count as the user's code on this thread, or none if null. */
  public static void setWatchedClass(@Nullable Class<?> type) {
    WATCHED.set(type);
  }

  /** Whether the thread is in a static initialiser that the function has set off. */
  public static boolean isMakingConstant() {
    boolean initialising = false;
    for (StackFrame frame : walk().frames) {
      if (isBytegrad(frame)) {
        break;
      }
      initialising |= frame.getMethodName().equals("<clinit>");
    }
    return initialising;
  }

  /** Whether the text that is being parsed was made by the JDK, as a step of a conversion. */
  public static boolean isConverting() {
    for (StackFrame frame : walk().frames) {
      String method = frame.getMethodName();
      if (frame.getDeclaringClass() == BigDecimal.class
          ? method.equals("valueOf") || method.endsWith("Value")
          : frame.getClassName().startsWith("java.text.") && method.equals("format")) {
        return true;
      }
    }
    return false;
  }

  /** The innermost line of the user's, and the library's that it has led to. */
  public SourcePlace place() {
    StackFrame innermost = null;
    for (StackFrame frame : frames) {
      if (isProgram(frame)) {
        if (isUsers(frame.getDeclaringClass())) {
          return new SourcePlace(line(frame), innermost == null ? null : line(innermost));
        }
        innermost = innermost == null ? frame : innermost;
      } else if (innermost != null && isBytegrad(frame)) {
        break;
      }
    }
    return innermost == null
        ? SourcePlace.named("Unknown Source")
        : new SourcePlace(line(innermost), null);
  }

  /**
   * The place of a site that has left the stack. If it is not the user's, the line that is running
   * now stands for the one that called it.
   */
  public SourcePlace placeOfPast(int number) {
    Site site = Sites.at(number);
    if (Sites.isCaller(number) || isOwn(site.line)) {
      return place();
    }
    Class<?> type = find(site.line.className());
    if (type != null && !isUsers(type)) {
      return new SourcePlace(place().user(), site.line);
    }
    SourcePlace own = new SourcePlace(site.line, null);
    site.place = type != null ? own : null;
    return own;
  }

  /** Whether a line is of a shipped rule, or of the rest of bytegrad. */
  static boolean isOwn(SourceLine line) {
    return Gate.agent().isOwn(line.className());
  }

  private @Nullable Class<?> find(String className) {
    try {
      return client == null ? null : Class.forName(className, false, client.getClassLoader());
    } catch (ClassNotFoundException | LinkageError inAnotherLoader) {
      return null;
    }
  }

  private static StackWalker walker() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  }

  /**
   * Whether a class is the user's: it lies in a folder, or in the jar that asks for derivatives.
   */
  private boolean isUsers(Class<?> type) {
    if (client != null && type.getProtectionDomain().equals(client.getProtectionDomain())) {
      return true;
    }
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    return url == null || !url.getPath().contains(".jar");
  }

  private static boolean isProgram(StackFrame frame) {
    return !isPlatform(frame)
        && !Gate.agent().isOwn(frame.getClassName())
        && !java.lang.reflect.Proxy.isProxyClass(frame.getDeclaringClass());
  }

  private static boolean isBytegrad(StackFrame frame) {
    return !isPlatform(frame) && Gate.agent().isOwn(frame.getClassName());
  }

  /** Whether a frame is passed over: the JDK's and the core's are, and those of rules. */
  private static boolean isPlatform(StackFrame frame) {
    ClassLoader loader = frame.getDeclaringClass().getClassLoader();
    return loader == null
        || loader.equals(ClassLoader.getPlatformClassLoader())
        || RuleFrames.include(frame.getClassName());
  }

  private static SourceLine line(StackFrame frame) {
    StackTraceElement at = frame.getLineNumber() > 0 ? frame.toStackTraceElement() : traced(frame);
    String file = at.getFileName() != null ? at.getFileName() : at.getClassName();
    return new SourceLine(
        at.getLineNumber() > 0 ? file + ":" + at.getLineNumber() : file,
        CompanionNames.host(frame.getClassName()));
  }

  /**
   * Finds a frame's line in an exception's stack trace. A stack walker has none for a method that
   * was retransformed while it ran.
   */
  private static StackTraceElement traced(StackFrame frame) {
    for (StackTraceElement element : new Throwable().getStackTrace()) {
      if (element.getClassName().equals(frame.getClassName())
          && element.getMethodName().equals(frame.getMethodName())) {
        return element;
      }
    }
    return frame.toStackTraceElement();
  }
}
