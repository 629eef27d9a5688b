package dev.bytegrad.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TextTableTest {
  private final TextTable table =
      new TextTable("name", "size", "note").row("a", "-1.5e3", "x|y").row("longer", "2");

  @Test
  void padsEachColumnToItsWidestCell() {
    assertThat(table.lines())
        .containsExactly("name    size    note", "a       -1.5e3  x|y", "longer  2");
  }

  @Test
  void setsNumbersToTheRight() {
    assertThat(table.alignNumbersRight().ruledLines())
        .containsExactly(
            "name      size  note",
            "------  ------  ----",
            "a       -1.5e3  x|y",
            "longer       2");
  }

  @Test
  void letsALongCellStickOut() {
    assertThat(table.limitColumnsTo(4).lines())
        .containsExactly("name  size  note", "a     -1.5e3  x|y", "longer  2");
  }

  @Test
  void keepsCellsTextInMarkdown() {
    assertThat(table.markdown().lines())
        .containsExactly(
            "| name   |   size | note |",
            "| ------ | -----: | ---: |",
            "| a      | -1.5e3 | x\\|y |",
            "| longer |      2 |      |");
  }

  @Test
  void refusesARowThatIsTooLong() {
    assertThatIllegalArgumentException().isThrownBy(() -> table.row("a", "b", "c", "d"));
  }
}
