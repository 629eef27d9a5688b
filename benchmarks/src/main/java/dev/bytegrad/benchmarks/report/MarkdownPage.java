package dev.bytegrad.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown file in which each section's results stand between two comments. */
public final class MarkdownPage {
  private MarkdownPage() {}

  /** Replaces one section's results, or appends them under the title. All other text stays. */
  public static void update(Path file, String section, String title, String markdown)
      throws IOException {
    String open = "<!-- results: " + section + " -->";
    String close = "<!-- end: " + section + " -->";
    String block = open + "\n\n" + markdown + "\n\n" + close;
    String text = Files.exists(file) ? Files.readString(file) : "";
    // The last opening, so that text after a stray one is never taken for old results.
    int start = text.lastIndexOf(open);
    int end = start < 0 ? -1 : text.indexOf(close, start);
    String updated =
        end < 0
            ? text + (text.isEmpty() ? "" : "\n") + "## " + title + "\n\n" + block + "\n"
            : text.substring(0, start) + block + text.substring(end + close.length());
    Files.writeString(file, updated);
  }
}
