package dev.bytegrad.agent.catalog;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's classes that are not simply rewritten like any other, each with its reason. */
public final class JdkClasses {
  private static final Set<String> PATCHED =
      Set.of(
          "java/io/StreamTokenizer",
          "java/lang/ClassFrameInfo",
          "java/lang/Double",
          "java/lang/Math",
          "java/lang/StackFrameInfo",
          "java/lang/StackTraceElement",
          "java/lang/StackWalker",
          "java/lang/reflect/Constructor",
          "java/lang/reflect/Field",
          "java/lang/reflect/Method",
          "java/math/BigDecimal",
          "java/math/BigInteger",
          "java/nio/BufferMismatch",
          "java/util/DualPivotQuicksort",
          "java/util/Formatter$FormatSpecifier",
          "jdk/internal/util/ArraysSupport");

  private JdkClasses() {}

  /** Whether some of a class's methods get a hook, in place of recording code. */
  public static boolean isPatched(String name) {
    return PATCHED.contains(name) || (name.startsWith("java/text/") && name.endsWith("Format"));
  }

  /** Whether a class loader is one of the JDK's own. */
  public static boolean defines(@Nullable ClassLoader loader) {
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** Whether a name, with dots or slashes, is the JDK's. */
  public static boolean owns(String name) {
    String internal = name.replace('.', '/');
    return internal.startsWith("java/")
        || internal.startsWith("javax/")
        || internal.startsWith("jdk/")
        || internal.startsWith("sun/")
        || internal.startsWith("com/sun/proxy/")
        || internal.startsWith("[");
  }

  /** Why a class's own code is not rewritten, or null if it is. */
  public static @Nullable String reasonToSkip(String name) {
    if (LibraryMethods.isJdkMath(name) || name.startsWith("java/lang/FdLibm")) {
      return "elementary functions are recorded where they are called";
    }
    if (isConverter(name)) {
      return "callers pass real values, and note the text as an exit or re-entry";
    }
    if (isRaw(name)) {
      return "callers log the store, or note the bytes as an exit or re-entry";
    }
    if (name.startsWith("java/util/DualPivotQuicksort")) {
      return "a range that holds handles is sorted by the core";
    }
    if (name.startsWith("java/lang/invoke/")
        && (name.endsWith("$Holder") || name.contains("LambdaForm"))) {
      return "forms of method handles only move values, and callers log what they store";
    }
    return isVector(name) ? "an active value that is passed to a vector is refused" : null;
  }

  /**
   * Whether a class holds its recording code itself. Companions are linked with this code, and some
   * of it asks who its caller is.
   */
  public static boolean hasNoTwins(String name) {
    return name.startsWith("java/lang/invoke/")
        || name.startsWith("java/lang/reflect/")
        || name.startsWith("jdk/internal/reflect/");
  }

  /**
   * Whether a class is rewritten as it loads, even if nothing is ever recorded. A retransformation
   * would make its lambdas anew, and a loop that has seen two classes of one runs at half speed.
   */
  public static boolean isRewrittenAtOnce(@Nullable String name) {
    return "java/util/stream/DoublePipeline".equals(name);
  }

  /** Whether a class converts between doubles and decimal digits. */
  public static boolean isConverter(String name) {
    return name.startsWith("jdk/internal/math/");
  }

  /** Whether a class reads and writes memory by a base and an offset. */
  public static boolean isRaw(String name) {
    return name.equals("jdk/internal/misc/Unsafe")
        || name.equals("jdk/internal/misc/ScopedMemoryAccess");
  }

  /** Whether a class belongs to the Vector API, whose code the JIT replaces. */
  public static boolean isVector(String name) {
    return name.startsWith("jdk/incubator/vector/") || name.startsWith("jdk/internal/vm/vector/");
  }

  /** Whether a float that this code widens may become an operand, and is not just a setting. */
  public static boolean widensResults(String name, boolean returnsDouble) {
    return returnsDouble || name.startsWith("java/awt/geom/");
  }

  /** Whether a method of {@code java.util.concurrent} is one that an idle worker waits in. */
  public static boolean waitsForWork(String name) {
    return name.startsWith("take")
        || name.startsWith("poll")
        || name.startsWith("acquire")
        || name.startsWith("park")
        || name.startsWith("await")
        || name.equals("arriveAndAwaitAdvance")
        || name.equals("exchange");
  }

  /** Whether a method makes a handle of a native function. */
  public static boolean isDowncall(String owner, String name) {
    return name.equals("downcallHandle")
        && (owner.equals("java/lang/foreign/Linker") || owner.endsWith("/foreign/CLinker"));
  }

  /** Whether a class keeps doubles as the bits of longs, which then carry handles. */
  public static boolean keepsBits(String name) {
    return name.equals("java/util/concurrent/atomic/DoubleAdder")
        || name.equals("java/util/concurrent/atomic/DoubleAccumulator")
        || name.equals("java/util/concurrent/atomic/Striped64");
  }

  /** Whether a class copies and compares memory segments a long at a time. */
  public static boolean movesSegments(String name) {
    return name.equals("jdk/internal/foreign/SegmentBulkOperations");
  }

  /** Whether a type, given by its descriptor, is one of the JDK's interfaces for functions. */
  public static boolean mentionsCallback(String descriptor) {
    return descriptor.contains("Ljava/util/function/")
        || descriptor.contains("Ljava/util/Comparator;");
  }

  public static boolean isModelled(String name) {
    return isConverter(name) || isRaw(name) || name.equals("java/lang/reflect/Array");
  }

  /** Elsewhere in the JDK, an array of doubles that is copied has that type in the code. */
  public static boolean copiesAnyArray(String name) {
    return name.startsWith("java/util/stream/SpinedBuffer$OfPrimitive");
  }

  /** The other callers of {@code copyMemory} have no array of doubles to give it. */
  public static boolean mayCopyDoubles(String name) {
    return name.contains("Double")
        || name.startsWith("jdk/internal/foreign/")
        || name.equals("sun/misc/Unsafe");
  }
}
