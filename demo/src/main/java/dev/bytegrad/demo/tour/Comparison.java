package dev.bytegrad.demo.tour;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;

/** A table of derivatives beside the values found another way. */
final class Comparison {
  private final TextTable table;

  Comparison(String first, String second, String otherWay) {
    table = new TextTable(first, second, "bytegrad", otherWay, "relative gap");
  }

  void row(String first, String second, double derivative, double other) {
    double gap = Math.abs(derivative - other) / Math.abs(other);
    table.row(
        first, second, format("%.12f", derivative), format("%.12f", other), format("%.0e", gap));
  }

  void print(PrintStream out) {
    Printer.print(table, out);
  }
}
