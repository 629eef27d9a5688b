package dev.bytegrad.agent.instrument.splice;

/** Moves the offsets in a method's tables, once a prologue has been put into its code. */
final class OffsetShifter {
  private static final int OBJECT = 7;
  private static final int UNINITIALISED = 8;
  private static final int ONE_ITEM = 64;
  private static final int ONE_ITEM_EXTENDED = 247;
  private static final int SAME_EXTENDED = 251;
  private static final int FULL = 255;
  private static final int VARIABLE_BYTES = 10;

  private OffsetShifter() {}

  /** For a table that begins with its count, and whose rows each begin with so many offsets. */
  static void moveRows(ByteSink out, int table, int rowLength, int offsets, int gate, int shift) {
    int end = table + 2 + out.get2(table) * rowLength;
    for (int row = table + 2; row < end; row += rowLength) {
      for (int i = 0; i < offsets; i++) {
        out.add2(row + 2 * i, out.get2(row + 2 * i) >= gate ? shift : 0);
      }
    }
  }

  /** For a table of variables. Those that begin in a constructor's head grow longer. */
  static void moveVariables(ByteSink out, int table, int gate, int shift) {
    int end = table + 2 + out.get2(table) * VARIABLE_BYTES;
    for (int row = table + 2; row < end; row += VARIABLE_BYTES) {
      if (out.get2(row) >= gate) {
        out.add2(row, shift);
      } else if (out.get2(row) + out.get2(row + 2) > gate) {
        out.add2(row + 2, shift);
      }
    }
  }

  /** For the frames from here to the end. Only the place of a {@code new} is absolute in them. */
  static void moveFrames(ByteSink out, int start, int shift) {
    for (int at = start; at < out.length; ) {
      int kind = out.get1(at);
      at += kind < ONE_ITEM_EXTENDED ? 1 : 3;
      if (kind == FULL) {
        at = moveTypes(out, at + 2, out.get2(at), shift);
        at = moveTypes(out, at + 2, out.get2(at), shift);
      } else if (kind > SAME_EXTENDED) {
        at = moveTypes(out, at, kind - SAME_EXTENDED, shift);
      } else if (kind >= ONE_ITEM && kind <= ONE_ITEM_EXTENDED) {
        at = moveTypes(out, at, 1, shift);
      }
    }
  }

  private static int moveTypes(ByteSink out, int start, int count, int shift) {
    int at = start;
    for (int i = 0; i < count; i++) {
      int tag = out.get1(at);
      if (tag == UNINITIALISED) {
        out.add2(at + 1, shift);
      }
      at += tag >= OBJECT ? 3 : 1;
    }
    return at;
  }
}
