package dev.bytegrad.internal.text;

/** Makes names from class files safe to print. Those may hold any character. */
public final class PrintableText {
  private PrintableText() {}

  /**
   * The text with a question mark for each character that could start a line or move the cursor.
   */
  public static String of(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? '?' : characters[i];
    }
    return new String(characters);
  }
}
