package dev.bytegrad.agent.options;

import java.util.List;

/** The classes that the user lets the agent rewrite. */
public final class ClassFilter {
  private final List<String> include;
  private final List<String> exclude;

  ClassFilter(List<String> include, List<String> exclude) {
    this.include = include;
    this.exclude = exclude;
  }

  /** Whether a text fits a pattern in which {@code *} is any characters and {@code ?} is one. */
  public static boolean matches(String pattern, String text) {
    int p = 0;
    int star = -1;
    int resume = 0;
    for (int t = 0; t < text.length(); ) {
      char wanted = p < pattern.length() ? pattern.charAt(p) : '\0';
      if (wanted == '*') {
        star = p++;
        resume = t;
      } else if (wanted == '?' || wanted == text.charAt(t)) {
        p++;
        t++;
      } else if (star >= 0) {
        p = star + 1;
        t = ++resume;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && pattern.charAt(p) == '*') {
      p++;
    }
    return p == pattern.length();
  }

  /** Whether every class may be rewritten. */
  public boolean allowsAll() {
    return include.isEmpty() && exclude.isEmpty();
  }

  /** Whether a class, named with dots or slashes, may be rewritten. */
  public boolean allows(String className) {
    if (allowsAll()) {
      return true;
    }
    String name = className.replace('/', '.');
    return (include.isEmpty() || matchesAny(include, name)) && !matchesAny(exclude, name);
  }

  static boolean matchesAny(List<String> patterns, String name) {
    for (String pattern : patterns) {
      if (matches(pattern, name)) {
        return true;
      }
    }
    return false;
  }
}
