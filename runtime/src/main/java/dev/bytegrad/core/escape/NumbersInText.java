package dev.bytegrad.core.escape;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a method was given to read, as far as it shows whether the method parses numbers. */
public final class NumbersInText {
  /** Only so much is read, or parsing a long text piece by piece would take quadratic time. */
  private static final int WINDOW = 512;

  /** Digits within a word, a date or a time of day are no number. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<![\\w.]|\\d[-:/])(\\d++)(?:[.,](\\d++))?+(?:[eE]([-+]?\\d{1,3}))?+(?![-:/]\\d)");

  private static final double TOLERANCE = 1e-12;

  private NumbersInText() {}

  /**
   * The start of a text, and what follows {@code position} in it. A program's own {@code
   * CharSequence} gives nothing, since reading it would run the program's code.
   */
  public static String excerpt(@Nullable Object text, int position) {
    String start = window(text, 0);
    return position > 0 ? start + ' ' + window(text, position) : start;
  }

  /** Whether a text holds this number, with either sign. */
  public static boolean spells(String text, double value) {
    double size = Math.abs(value);
    Matcher number = NUMBER.matcher(text);
    while (number.find()) {
      if (Math.abs(DecimalDigits.valueOf(number) - size) <= TOLERANCE * size) {
        return true;
      }
    }
    return false;
  }

  private static String window(@Nullable Object text, int from) {
    if (text instanceof char[] chars && from < chars.length) {
      return new String(chars, from, Math.min(WINDOW, chars.length - from));
    }
    if (text instanceof byte[] bytes && from < bytes.length) {
      int length = Math.min(WINDOW, bytes.length - from);
      return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    }
    if (text instanceof CharSequence chars
        && chars.getClass().getClassLoader() == null
        && from < chars.length()) {
      return chars.subSequence(from, from + Math.min(WINDOW, chars.length() - from)).toString();
    }
    return "";
  }
}
