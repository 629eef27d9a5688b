package dev.bytegrad.agent.options;

import org.jspecify.annotations.Nullable;

/** Methods as the user names them, with wildcards: {@code com.acme.*#price}. */
public record MethodPattern(String type, String name) {
  /** The pattern that a text spells, or null if it is none. */
  public static @Nullable MethodPattern parse(String text) {
    String[] parts = text.strip().split("#", -1);
    boolean plain = !text.contains("(") && !text.contains("=");
    return plain && parts.length == 2 && !parts[0].isEmpty() && !parts[1].isEmpty()
        ? new MethodPattern(parts[0].replace('/', '.'), parts[1])
        : null;
  }

  /** The same, where a class alone stands for all of its methods. */
  public static @Nullable MethodPattern parseClassOrMethod(String text) {
    return parse(text.contains("#") ? text : text.strip() + "#*");
  }

  /** Whether a class fits. A nested one may be spelled with a dot, as in source code. */
  public boolean matchesClass(String className) {
    return ClassFilter.matches(type, className)
        || ClassFilter.matches(type, className.replace('$', '.'));
  }

  /** Whether a method fits. */
  public boolean matches(String className, String methodName) {
    return ClassFilter.matches(name, methodName) && matchesClass(className);
  }

  /** Whether a method fits, if the pattern may leave out the package. */
  public boolean matchesWithAnyPackage(String className, String methodName) {
    return matches(className, methodName)
        || matches(className.substring(className.lastIndexOf('.') + 1), methodName);
  }

  @Override
  public String toString() {
    return type + "#" + name;
  }
}
