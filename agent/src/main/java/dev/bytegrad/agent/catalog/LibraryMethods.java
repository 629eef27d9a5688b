package dev.bytegrad.agent.catalog;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.core.ops.Op;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The classes whose functions are elementary: recorded as one operation, and not by what their
 * bodies do with intrinsics, tables and bits.
 */
public final class LibraryMethods {
  private static final String[] PRECISION = {
    "org/apache/commons/math3/util/Precision",
    "org/apache/commons/numbers/core/Precision",
    "org/hipparchus/util/Precision"
  };

  private static final Set<String> HASHES =
      Set.of(
          "java/lang/Long.hashCode(J)I",
          "java/lang/Long.hashCode()I",
          "java/util/Objects.hashCode(Ljava/lang/Object;)I",
          "java/util/Objects.hash([Ljava/lang/Object;)I",
          "java/util/Arrays.hashCode([Ljava/lang/Object;)I",
          "java/awt/geom/AffineTransform.hash(D)J",
          "org/codehaus/groovy/util/HashCodeHelper.updateHash(IJ)I",
          "com/google/common/primitives/Longs.hashCode(J)I",
          "scala/runtime/Statics.longHash(J)I");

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
    return MathLibrary.of(owner) != null;
  }

  /** Whether only a class's elementary functions use its private ones, which so need no twins. */
  public static boolean hidesHelpers(String owner) {
    return MathLibrary.of(owner) == MathLibrary.COMMONS;
  }

  /** Whether a method reference to this function must go to a bridge. */
  public static boolean isBridged(String owner, String name, String descriptor) {
    if (isJdkMath(owner)) {
      return Descriptors.takesDouble(descriptor);
    }
    return owner.equals("java/lang/Double") && (isClassifier(name, descriptor) || isBits(name));
  }

  /**
   * Whether a method of a library or program takes text and gives a double. Only its argument and
   * result can show whether it is a parser.
   */
  public static boolean mayParse(String owner, String descriptor) {
    if (descriptor.endsWith(")D") && !JdkClasses.owns(owner)) {
      for (Type type : Type.getArgumentTypes(descriptor)) {
        if (isText(type)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a type is one that parsers read. */
  public static boolean isText(Type type) {
    return switch (type.getDescriptor()) {
      case "Ljava/lang/String;", "Ljava/lang/CharSequence;", "[C", "[B" -> true;
      default -> false;
    };
  }

  /** Whether a published method does nothing with its arguments but hash them. */
  public static boolean isHash(String owner, String name, String descriptor) {
    return HASHES.contains(owner.concat(".").concat(name).concat(descriptor));
  }

  /** Whether this is {@code Precision.equals} for so many last places, which compares bits. */
  public static boolean isEquality(String owner, String name, String descriptor) {
    return name.equals("equals") && descriptor.equals("(DDI)Z") && isAnyOf(owner, PRECISION);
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

  /** Whether a class has one of these published names, or is a copy of it below another package. */
  private static boolean isAnyOf(String owner, String[] published) {
    for (String name : published) {
      int prefix = owner.length() - name.length();
      if (owner.endsWith(name) && (prefix == 0 || owner.charAt(prefix - 1) == '/')) {
        return true;
      }
    }
    return false;
  }
}
