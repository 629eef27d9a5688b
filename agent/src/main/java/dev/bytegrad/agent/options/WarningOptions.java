package dev.bytegrad.agent.options;

import java.util.List;

/**
 * What becomes of warnings.
 *
 * @param ignored patterns of the classes whose warnings are dropped
 * @param fail whether any other refuses the derivative
 */
public record WarningOptions(List<String> ignored, boolean fail) {
  /** Whether a pattern fits a class, named with dots, or a class that it is nested in. */
  public boolean ignores(String className) {
    for (int end = className.length(); end > 0; end = className.lastIndexOf('$', end - 1)) {
      if (ClassFilter.matchesAny(ignored, className.substring(0, end))) {
        return true;
      }
    }
    return false;
  }
}
