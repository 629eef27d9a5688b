package dev.bytegrad.agent.watch.calls;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a text that are not blank, in whichever Unicode encoding it was saved. */
final class UnicodeLines implements Closeable {
  /** Stands for bytes that are no character. It is a noncharacter, so no real text has it. */
  private static final String UNDECODED = String.valueOf((char) 0xFDD0);

  private static final char BYTE_ORDER_MARK = (char) 0xFEFF;

  private final Charset charset;
  private final BufferedReader reader;
  private long number;
  private boolean decoded;

  UnicodeLines(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    in.mark(4);
    charset = charsetOf(in.readNBytes(4));
    in.reset();
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith(UNDECODED);
    reader = new BufferedReader(new InputStreamReader(in, decoder));
  }

  /** The next line without the space around it, or null at the end. */
  @Nullable String next() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      number++;
      // Files that were joined have a mark at the start of each part.
      String text = (line.indexOf(BYTE_ORDER_MARK) == 0 ? line.substring(1) : line).trim();
      if (text.endsWith(UNDECODED) && !charset.equals(StandardCharsets.UTF_8)) {
        text = text.substring(0, text.length() - 1).trim(); // The file ends within a character.
      }
      if (!text.isEmpty()) {
        decoded = !text.contains(UNDECODED);
        return text;
      }
    }
    return null;
  }

  /** The number of the last line given, from 1. */
  long number() {
    return number;
  }

  /** Whether all bytes of that line were characters. */
  boolean isDecoded() {
    return decoded;
  }

  Charset charset() {
    return charset;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** JSON begins with ASCII, so zero bytes tell the encoding even where no mark does. */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return StandardCharsets.UTF_8;
    }
    byte[] b = Arrays.copyOf(start, 4);
    if (b[0] == 0 || b[0] == (byte) 0xFE) {
      return b[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
    }
    if (b[1] == 0 || b[0] == (byte) 0xFF) {
      boolean wide = start.length == 4 && b[2] == 0 && b[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
