package dev.bytegrad.benchmarks.report;

import dev.bytegrad.internal.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one section found: paragraphs and tables, and perhaps a chart. */
public final class SectionReport {
  private final List<String> blocks = new ArrayList<>();
  private @Nullable Chart chart;

  public SectionReport add(String paragraph) {
    blocks.add(paragraph);
    return this;
  }

  /** Adds a table under its caption, unless it has no rows. */
  public SectionReport add(String caption, TextTable table) {
    return table.isEmpty() ? this : add(caption).add(table.markdown());
  }

  public SectionReport add(Chart chart) {
    this.chart = chart;
    return this;
  }

  public Optional<Chart> chart() {
    return Optional.ofNullable(chart);
  }

  public String markdown() {
    return String.join("\n\n", blocks);
  }
}
