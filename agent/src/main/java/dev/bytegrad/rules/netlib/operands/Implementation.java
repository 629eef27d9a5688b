package dev.bytegrad.rules.netlib.operands;

import dev.bytegrad.internal.rules.Call;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The kinds of code behind the library's interfaces. */
public enum Implementation {
  /** The reference routines, translated to Java. They skip work for entries that are 0. */
  REFERENCE("F2jBLAS", "F2jLAPACK"),

  /** The library's own loops. */
  LOOPS("Java8BLAS", "Java11BLAS"),

  /** The same, but with the Vector API where the strides are 1. */
  VECTORS("VectorBLAS"),

  NATIVE("JNIBLAS", "JNILAPACK"),

  /** A class that may compute something else, and so gets no rule. */
  UNKNOWN;

  private static final ClassValue<Implementation> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Implementation computeValue(Class<?> type) {
          return find(type);
        }
      };

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> classNames;

  Implementation(String... classNames) {
    this.classNames = List.of(classNames);
  }

  /** That of a call's receiver. */
  public static Implementation of(Call call) {
    return ofClass(call.receiver().getClass());
  }

  /** That of a class. */
  public static Implementation ofClass(Class<?> type) {
    return BY_CLASS.get(type);
  }

  /** Whether its code is left to be recorded wherever it has no special case. */
  public boolean takesHandles() {
    return this != VECTORS && this != NATIVE;
  }

  /** Whether it is the library's own Java, which departs from the reference for some strides. */
  public boolean hasOwnLoops() {
    return this == LOOPS || this == VECTORS;
  }

  private static Implementation find(Class<?> type) {
    if (type.getName().startsWith(RoutineTargets.LIBRARY)) {
      String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
      for (Implementation known : values()) {
        if (known.classNames.contains(name)) {
          return known;
        }
      }
    }
    Class<?> parent = type.getSuperclass();
    return parent == null || overridesAny(type, parent) ? UNKNOWN : find(parent);
  }

  private static boolean overridesAny(Class<?> type, Class<?> parent) {
    Set<String> inherited = new HashSet<>();
    for (Class<?> above = parent; above != Object.class; above = above.getSuperclass()) {
      for (Method method : above.getDeclaredMethods()) {
        inherited.add(method.getName());
      }
    }
    return Arrays.stream(type.getDeclaredMethods())
        .map(Method::getName)
        .anyMatch(inherited::contains);
  }
}
