package dev.bytegrad.demo.text;

import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.util.Locale;

/** Prints numbers and tables the same way in every demo. */
public final class Printer {
  private Printer() {}

  /** Formats numbers the same way in every locale. */
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** Prints a table, indented, with an empty line above and below. */
  public static void print(TextTable table, PrintStream out) {
    out.println();
    table.alignNumbersRight().ruledLines().forEach(line -> out.println("  " + line));
    out.println();
  }
}
