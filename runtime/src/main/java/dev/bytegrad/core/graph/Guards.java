package dev.bytegrad.core.graph;

import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Ordering;

/**
 * The decisions of one evaluation, as parallel arrays. The graph describes the program wherever all
 * of them come out as recorded.
 *
 * @param kinds the ordinal of each guard's {@link Decision}
 * @param left an operand, as in {@link Graph}
 * @param right the second operand of a comparison, else {@link Graph#NONE}
 * @param outcomes for a comparison, the set of {@link Ordering} bits that lead the same way
 */
@SuppressWarnings("ArrayRecordComponent") // The sweeps need the bare arrays.
public record Guards(byte[] kinds, int[] left, int[] right, byte[] outcomes, int[] sites) {
  /** For a graph that has none. */
  static final Guards NONE =
      new Guards(new byte[0], new int[0], new int[0], new byte[0], new int[0]);

  /** The number of guards. */
  public int size() {
    return kinds.length;
  }
}
