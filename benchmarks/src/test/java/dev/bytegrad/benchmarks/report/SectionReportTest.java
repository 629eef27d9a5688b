package dev.bytegrad.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.benchmarks.measure.Timing;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class SectionReportTest {
  @Test
  void summariesMatchTheirDefinitions() {
    assertThat(Figures.geometricMean(List.of(2.0, 4.0, 27.0))).isCloseTo(6, within(1e-14));
    assertThat(Timing.of(1000, 9, 10, 11, 8)).isEqualTo(new Timing(10, 0.1));
    assertThat(Timing.fastest(1000, 9, 10, 11, 8)).isEqualTo(new Timing(8, 0.1));
    assertThat(Figures.number(159_432)).isEqualTo("159,000");
    assertThat(Figures.duration(999_700)).isEqualTo("1.00 ms");
  }

  @Test
  void newResultsReplaceTheOldAndKeepTheProse(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("page.md"), "Before.\n<!-- results: a -->old<!-- end: a -->\nAfter.\n");
    MarkdownPage.update(page, "a", "First", "new $1");
    MarkdownPage.update(page, "b", "Second", "more");
    assertThat(page)
        .content()
        .containsSubsequence("Before.", "new $1", "After.", "## Second", "more")
        .doesNotContain("old", "First");
  }

  @Test
  void aUsersNameStaysText() throws Exception {
    TextTable table = new TextTable("name");
    table.row("a|b<c");
    assertThat(table.markdown()).contains("a\\|b\\<c");

    String name = "<b>&";
    String svg =
        new Chart("title", List.of(name), List.of(new Chart.Series("s", Map.of(name, 5.0)))).svg();
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertThat(parsed.getDocumentElement().getTextContent()).contains(name, "5.00");
  }
}
