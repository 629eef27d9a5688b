package dev.bytegrad.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of text in aligned columns. Cells that a row lacks at its end stay empty. */
public final class TextTable {
  private static final String GAP = "  ";

  /** Markdown wants at least so many characters in each cell of the rule. */
  private static final int NARROWEST_IN_MARKDOWN = 3;

  private final List<List<String>> rows = new ArrayList<>();
  private IntPredicate rightAligned = column -> false;
  private int widest = Integer.MAX_VALUE;

  public TextTable(String... headings) {
    this(List.of(headings));
  }

  /** A table whose first row is this one. */
  public TextTable(List<String> headings) {
    rows.add(List.copyOf(headings));
  }

  public TextTable row(String... cells) {
    return row(List.of(cells));
  }

  /** Adds a row, which has no more cells than the first. */
  public TextTable row(List<String> cells) {
    if (cells.size() > columns()) {
      throw new IllegalArgumentException(cells + " does not fit " + rows.get(0));
    }
    rows.add(List.copyOf(cells));
    return this;
  }

  /** Sets every column but the first to the right. */
  public TextTable alignRight() {
    rightAligned = rightAligned.or(column -> column > 0);
    return this;
  }

  /** Sets the columns that hold only numbers to the right. */
  public TextTable alignNumbersRight() {
    rightAligned = rightAligned.or(this::isNumeric);
    return this;
  }

  /** Lets a longer cell stick out, so that it does not widen its column in every other row. */
  public TextTable limitColumnsTo(int width) {
    widest = width;
    return this;
  }

  /** Whether there is nothing but the headings. */
  public boolean isEmpty() {
    return rows.size() == 1;
  }

  /** A line for each row. */
  public Stream<String> lines() {
    Layout layout = layout(0);
    return rows.stream().map(row -> layout.join(row, GAP).stripTrailing());
  }

  /** The same, with dashes under the headings. */
  public List<String> ruledLines() {
    List<String> lines = new ArrayList<>(lines().toList());
    lines.add(1, layout(0).rule("-", GAP));
    return lines;
  }

  /** The table in Markdown, padded so that it reads well in a terminal too. Cells stay text. */
  public String markdown() {
    TextTable escaped = new TextTable(escape(rows.get(0))).alignRight();
    rows.stream().skip(1).forEach(row -> escaped.row(escape(row)));
    Layout layout = escaped.layout(NARROWEST_IN_MARKDOWN);
    List<String> lines = new ArrayList<>();
    escaped.rows.forEach(row -> lines.add(layout.join(row, " | ")));
    lines.add(1, layout.rule(":", " | "));
    return lines.stream().map(line -> "| " + line + " |").collect(Collectors.joining("\n"));
  }

  private static List<String> escape(List<String> row) {
    return row.stream()
        .map(text -> text.replaceAll("[\\\\|*_`$<\\[&]", "\\\\$0").replaceAll("\\R", " "))
        .toList();
  }

  private int columns() {
    return rows.get(0).size();
  }

  private boolean isNumeric(int column) {
    return rows.stream().skip(1).allMatch(row -> cell(row, column).matches("[-+.,\\deE]*"));
  }

  private Layout layout(int narrowest) {
    Layout layout = new Layout(new int[columns()], new boolean[columns()]);
    for (int column = 0; column < columns(); column++) {
      int width = narrowest;
      for (List<String> row : rows) {
        width = Math.max(width, cell(row, column).length());
      }
      layout.widths[column] = Math.min(width, widest);
      layout.right[column] = rightAligned.test(column);
    }
    return layout;
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** Each column's width, and whether it is set to the right. */
  private record Layout(int[] widths, boolean[] right) {
    String join(List<String> row, String separator) {
      StringJoiner line = new StringJoiner(separator);
      for (int column = 0; column < widths.length; column++) {
        String text = cell(row, column);
        String padding = " ".repeat(Math.max(0, widths[column] - text.length()));
        line.add(right[column] ? padding + text : text + padding);
      }
      return line.toString();
    }

    /** Dashes across each column, which end in {@code rightEnd} where it is set to the right. */
    String rule(String rightEnd, String separator) {
      StringJoiner line = new StringJoiner(separator);
      for (int column = 0; column < widths.length; column++) {
        line.add("-".repeat(Math.max(0, widths[column] - 1)) + (right[column] ? rightEnd : "-"));
      }
      return line.toString();
    }
  }
}
