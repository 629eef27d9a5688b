package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects lines in pieces, and joins them once. One {@code StringBuilder} would need up to three
 * times the text's size as it grows.
 */
final class LongText {
  private static final int PIECE = 1 << 13;
  private static final int LAST_LATIN_1 = 0xFF;

  private final SweepMemory memory;
  private final List<String> pieces = new ArrayList<>();
  private final StringBuilder piece = new StringBuilder();
  private long length;

  /** A string takes a byte for each character, or two if any is beyond Latin-1. */
  private int characterBytes = 1;

  LongText(SweepMemory memory) {
    this.memory = memory;
  }

  void addLine(String line) {
    piece.append(line).append('\n');
    if (piece.length() >= PIECE) {
      endPiece();
    }
  }

  /** All lines. */
  String join() {
    endPiece();
    return String.join("", pieces);
  }

  private void endPiece() {
    if (piece.chars().anyMatch(character -> character > LAST_LATIN_1)) {
      characterBytes = 2;
    }
    length += piece.length();
    memory.requireCountable(characterBytes * length);
    memory.take((long) characterBytes * piece.length());
    memory.requireHeapFor(characterBytes * length);
    pieces.add(piece.toString());
    piece.setLength(0);
  }
}
