package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.options.MethodPattern;
import java.util.Locale;

/**
 * The methods that a pattern on the command line picks. It is a pattern of the option {@code
 * watch}, or the class's part of one, or without {@code #} and wildcards any part of a name. The
 * package may be left out.
 */
final class MethodSelection {
  private final String text;
  private final MethodPattern pattern;

  MethodSelection(String text) {
    this.text = text.strip().replace('/', '.');
    MethodPattern parsed = MethodPattern.parseClassOrMethod(text);
    if (parsed == null) {
      throw CommandFailure.usage(
          "'" + text + "' is no pattern. Write com.acme.Pricer#price, 'com.acme.*' or a word.");
    }
    pattern = parsed;
  }

  /** Whether a method, given as {@code Class#name}, is picked. */
  boolean picks(String title) {
    int hash = title.lastIndexOf('#');
    String owner = title.substring(0, Math.max(hash, 0));
    String name = title.substring(hash + 1);
    return pattern.matchesWithAnyPackage(owner, name)
        || (!text.contains("#") && lower(title).contains(lower(text)));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
