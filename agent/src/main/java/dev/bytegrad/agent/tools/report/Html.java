package dev.bytegrad.agent.tools.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;

/**
 * Writes markup. Whatever is put into it is escaped, so nothing from the file can become markup.
 */
final class Html {
  /** A key of a map can be a whole document. */
  private static final int LONGEST_NAME = 300;

  private final Writer out;

  Html(Writer out) {
    this.out = out;
  }

  /** Writes {@code markup}, with the next value as text in place of each {@code {}}. */
  void add(String markup, Object... values) {
    try {
      int done = 0;
      for (Object value : values) {
        int hole = markup.indexOf("{}", done);
        out.append(markup, done, hole).append(escaped(value.toString()));
        done = hole + 2;
      }
      out.append(markup, done, markup.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** A name without its middle if it is very long: paths differ most at their ends. */
  static String name(String name) {
    int half = LONGEST_NAME / 2;
    return name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, half) + "…" + name.substring(name.length() - half);
  }

  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.append(visible(c));
              }
            });
    return safe.toString();
  }

  /** Spells out what would be invisible, or would reverse the text after it. */
  private static String visible(int c) {
    boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c) || reorders || Character.getType(c) == Character.SURROGATE
        ? String.format(Locale.ROOT, "\\u%04x", c)
        : Character.toString(c);
  }
}
