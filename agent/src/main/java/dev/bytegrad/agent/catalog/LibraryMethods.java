package dev.bytegrad.agent.catalog;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.core.ops.Op;
import org.jspecify.annotations.Nullable;

/**
 * The classes whose functions are elementary: recorded as one operation, and not by what their
 * bodies do with intrinsics, tables and bits.
 */
public final class LibraryMethods {
  /** Class names are matched by their ends, so that shaded copies of these libraries match too. */
  private static final String[] FAST_MATH = {
    "math3/util/FastMath", "math/util/FastMath", "hipparchus/util/FastMath", "jdkmath/AccurateMath"
  };

  private static final String[] JAFAMA = {"jafama/FastMath", "jafama/StrictFastMath"};

  /**
   * Ends the names of Jafama's approximations from tables and bits. They get the derivatives of the
   * functions that they stand for. Its other variants are ordinary code, and recorded as such.
   */
  private static final String QUICK = "Quick";

  private LibraryMethods() {}

  /** Whether a class is {@code Math} or {@code StrictMath}. */
  public static boolean isJdkMath(String owner) {
    return owner.equals("java/lang/Math") || owner.equals("java/lang/StrictMath");
  }

  /** Whether a class's functions are the ones that the table of operations computes with. */
  public static boolean definesTable(String owner) {
    return owner.equals("java/lang/Math") || owner.equals("java/lang/Double");
  }

  /** Whether a class is a library's replacement for {@code Math}. */
  public static boolean isFastMath(String owner) {
    return owner.endsWith("Math") && (endsWithAny(owner, FAST_MATH) || endsWithAny(owner, JAFAMA));
  }

  /** Whether only a class's elementary functions use its private ones, which so need no twins. */
  public static boolean hidesHelpers(String owner) {
    return endsWithAny(owner, FAST_MATH);
  }

  /** Whether a method reference to this function must go to a bridge. */
  public static boolean isBridged(String owner, String name, String descriptor) {
    if (isJdkMath(owner)) {
      return Descriptors.takesDouble(descriptor);
    }
    return owner.equals("java/lang/Double") && (isClassifier(name, descriptor) || isBits(name));
  }

  /** Whether a method of a library or program makes a double of text, by its name and type. */
  public static boolean isParser(String owner, String name, String descriptor) {
    return name.startsWith("parse")
        && descriptor.endsWith(")D")
        && !JdkClasses.owns(owner)
        && (descriptor.startsWith("(Ljava/lang/String;")
            || descriptor.startsWith("(Ljava/lang/CharSequence;")
            || descriptor.startsWith("([C")
            || descriptor.startsWith("([B"));
  }

  /** Whether this is {@code Precision.equals} for so many last places, which compares bits. */
  public static boolean isEquality(String owner, String name, String descriptor) {
    return owner.endsWith("/Precision") && name.equals("equals") && descriptor.equals("(DDI)Z");
  }

  /** Whether a method is the body of a lambda, which compilers name with a dollar sign. */
  public static boolean isLambdaBody(String name) {
    return name.indexOf('$') >= 0;
  }

  /** Whether this is {@code Double.isNaN(double)} or its like. */
  public static boolean isClassifier(String name, String descriptor) {
    return descriptor.equals("(D)Z")
        && (name.equals("isNaN") || name.equals("isInfinite") || name.equals("isFinite"));
  }

  /** The row of the table that a static function computes, or null if it has none. */
  public static @Nullable Op operation(String owner, String name, String descriptor) {
    boolean box = owner.equals("java/lang/Double");
    if (!box && !isJdkMath(owner) && !isFastMath(owner)) {
      return null;
    }
    int arity =
        switch (descriptor) {
          case "(D)D" -> 1;
          case "(DD)D", "(DI)D", "(DJ)D" -> 2;
          default -> 0;
        };
    Op op = box && name.equals("sum") ? Op.ADD : Op.named(plainName(name));
    return op != null && op.arity() == arity ? op : null;
  }

  /**
   * Whether a library function is recorded as one operation or as a decision, and its body left
   * alone.
   */
  public static boolean isElementary(String owner, String name, String descriptor) {
    return operation(owner, name, descriptor) != null
        || (descriptor.equals("(D)J") && name.equals("round"))
        || (descriptor.equals("(D)I") && name.equals("getExponent"))
        || isPair(name, descriptor);
  }

  /** Whether a function of doubles is recorded where it is called, so that its body never is. */
  public static boolean isRecordedAtCall(String owner, String name, String descriptor) {
    return operation(owner, name, descriptor) != null
        || isBridged(owner, name, descriptor)
        || (isFastMath(owner) && isElementary(owner, name, descriptor));
  }

  /** Whether this is {@code sinCos} or {@code sinhCosh}, which return both in one object. */
  public static boolean isPair(String name, String descriptor) {
    return descriptor.startsWith("(D)L") && (name.equals("sinCos") || name.equals("sinhCosh"));
  }

  private static boolean isBits(String name) {
    return name.startsWith("doubleTo") || name.equals("longBitsToDouble");
  }

  private static String plainName(String name) {
    return name.endsWith(QUICK) ? name.substring(0, name.length() - QUICK.length()) : name;
  }

  private static boolean endsWithAny(String name, String[] endings) {
    for (String ending : endings) {
      if (name.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }
}
