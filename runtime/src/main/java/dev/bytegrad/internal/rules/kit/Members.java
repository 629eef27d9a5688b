package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.recorder.LiveRecorders;
import org.jspecify.annotations.Nullable;

/**
 * Uses a library's fields and methods by name, whatever their access, since rules are compiled
 * without their libraries. A member that is missing makes the rule {@linkplain Fallback fall back}.
 * A class as the target stands for its static members.
 */
@SuppressWarnings("TypeParameterUnusedInFormals")
public final class Members {
  private Members() {}

  /** A field's value, which is boxed if it is a primitive. The rule falls back if it is null. */
  public static <T> T get(Object target, String field) {
    return Fallback.unlessNull(Members.<@Nullable T>optional(target, field));
  }

  /** A field that may be null. */
  @SuppressWarnings("unchecked")
  public static <T> @Nullable T optional(Object target, String field) {
    try {
      return (T) (Object) tableOf(target).getter(field).invokeExact(target);
    } catch (Throwable e) {
      throw rethrow(e);
    }
  }

  /** Sets a field, even a final one. */
  public static void set(Object target, String field, @Nullable Object value) {
    try {
      tableOf(target).setter(field).invokeExact(target, value);
    } catch (Throwable e) {
      throw rethrow(e);
    }
    if (value instanceof Double box) {
      LiveRecorders.wrote(target, box);
    }
  }

  /**
   * Calls the most specific method that takes these arguments. The rule falls back if it returns
   * null.
   */
  @SuppressWarnings("unchecked")
  public static <T> T call(Object target, String method, @Nullable Object... arguments) {
    return (T) Fallback.unlessNull(invoke(target, method, arguments));
  }

  /** The same for a method that may return null or nothing. */
  public static @Nullable Object invoke(
      Object target, String method, @Nullable Object... arguments) {
    try {
      return (Object) tableOf(target).method(method, arguments).invokeExact(target, arguments);
    } catch (Throwable e) {
      throw rethrow(e);
    }
  }

  /** Calls a constructor. */
  public static Object make(Class<?> type, @Nullable Object... arguments) {
    return call(type, MemberTable.CONSTRUCTOR, arguments);
  }

  /**
   * Falls back unless the target has fields or methods of all these names. Ask before the original
   * runs.
   */
  public static void require(Object target, String... members) {
    for (String member : members) {
      tableOf(target).declarer(member);
    }
  }

  /**
   * Whether a subclass of {@code base} that the object belongs to declares a member of any of these
   * names.
   */
  public static boolean overrides(Object object, Class<?> base, String... members) {
    for (String member : members) {
      Class<?> declarer = tableOf(object).declarer(member);
      if (!declarer.isAssignableFrom(base)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a class declares or inherits a method of this name that is not abstract. */
  public static boolean implementsMethod(Class<?> type, String method) {
    return MemberTable.of(type).hasCode(method);
  }

  /** A class of the same library. A name without a dot lies in the neighbour's package. */
  public static Class<?> beside(Class<?> neighbour, String name) {
    return MemberTable.of(neighbour).neighbour(name);
  }

  /** Throws an exception that may be checked, without declaring it. */
  public static RuntimeException rethrow(Throwable exception) {
    return Members.<RuntimeException>throwAs(exception);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> T throwAs(Throwable exception) throws T {
    throw (T) exception;
  }

  private static MemberTable tableOf(Object target) {
    return MemberTable.of(target instanceof Class<?> type ? type : target.getClass());
  }
}
