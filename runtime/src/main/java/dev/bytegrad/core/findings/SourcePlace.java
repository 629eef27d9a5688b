package dev.bytegrad.core.findings;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.RuleFrames;
import java.lang.StackWalker.StackFrame;
import java.math.BigDecimal;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the calling thread is.
 *
 * @param location the innermost line of the user's own code
 * @param library the line of a library that it called, or empty
 */
public record SourcePlace(String location, String library) {
  private static final Set<Integer> USERS_SITES = ConcurrentHashMap.newKeySet();
  private static final Set<String> INLINED_LIBRARIES = ConcurrentHashMap.newKeySet();

  /** The class of the watched method that each thread is recording, if any. */
  private static final ThreadLocal<@Nullable Class<?>> WATCHED = new ThreadLocal<>();

  /** Makes a watched method's class count as the user's code on this thread, or none if null. */
  public static void setWatchedClass(@Nullable Class<?> type) {
    WATCHED.set(type);
  }

  /** Notes a source file whose code is copied into another jar's, where no frame will show it. */
  public static void inlinedFromLibrary(String file) {
    INLINED_LIBRARIES.add(file);
  }

  /**
   * The place of a running instruction. A site in the user's code needs a stack walk only once, and
   * one in a library each time.
   */
  public static SourcePlace of(int site) {
    if (USERS_SITES.contains(site)) {
      return new SourcePlace(Sites.name(site), "");
    }
    SourcePlace place = here();
    String line = Sites.name(site);
    if (site == Sites.CALLER
        || !place.library.isEmpty()
        || INLINED_LIBRARIES.contains(line.split(":", 2)[0])) {
      return place;
    }
    USERS_SITES.add(site);
    return new SourcePlace(line, "");
  }

  /** Walks the stack, which takes microseconds: callers do it seldom. */
  public static SourcePlace here() {
    List<StackFrame> frames = frames();
    Class<?> client = client(frames);
    StackFrame innermost = null;
    for (StackFrame frame : frames) {
      if (isProgram(frame)) {
        if (isUsers(frame.getDeclaringClass(), client)) {
          return new SourcePlace(name(frame), innermost == null ? "" : name(innermost));
        }
        innermost = innermost == null ? frame : innermost;
      } else if (innermost != null && isBytegrad(frame)) {
        break;
      }
    }
    return new SourcePlace(innermost == null ? "Unknown Source" : name(innermost), "");
  }

  /** The location, with the library's line after it. */
  @Override
  public String toString() {
    return library.isEmpty() ? location : location + " (in " + library + ")";
  }

  /** Whether the thread is in a static initialiser that the function has set off. */
  public static boolean isMakingConstant() {
    boolean initialising = false;
    for (StackFrame frame : frames()) {
      if (isBytegrad(frame)) {
        break;
      }
      initialising |= frame.getMethodName().equals("<clinit>");
    }
    return initialising;
  }

  /** Whether the text that is being parsed was made by the JDK, as a step of a conversion. */
  public static boolean isConverting() {
    for (StackFrame frame : frames()) {
      String method = frame.getMethodName();
      if (frame.getDeclaringClass() == BigDecimal.class
          ? method.equals("valueOf") || method.endsWith("Value")
          : frame.getClassName().startsWith("java.text.") && method.equals("format")) {
        return true;
      }
    }
    return false;
  }

  private static List<StackFrame> frames() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk(Stream::toList);
  }

  /** The class that called the API, or else the one that is watched. */
  private static @Nullable Class<?> client(List<StackFrame> frames) {
    boolean passedApi = false;
    for (StackFrame frame : frames) {
      if (passedApi && isProgram(frame)) {
        return frame.getDeclaringClass();
      }
      passedApi |= isBytegrad(frame);
    }
    return WATCHED.get();
  }

  /**
   * Whether a class is the user's: it lies in a folder, or in the jar that asks for derivatives.
   */
  private static boolean isUsers(Class<?> type, @Nullable Class<?> client) {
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

  private static String name(StackFrame frame) {
    StackTraceElement at = frame.getLineNumber() > 0 ? frame.toStackTraceElement() : traced(frame);
    String file = at.getFileName() != null ? at.getFileName() : at.getClassName();
    return at.getLineNumber() > 0 ? file + ":" + at.getLineNumber() : file;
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
