package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Values;

/** Tells from which size a block is faster than recording a library's own loops. */
public final class BlockSizes {
  /** The order of a square matrix. */
  public static final int LEAST_ORDER = 16;

  /** The entries of a matrix that multiplies or solves for a few vectors. */
  private static final int LEAST_FOR_VECTORS = 40_000;

  private static final int FEW = 4;

  private BlockSizes() {}

  /** For a decomposition. */
  public static boolean isLarge(int rows, int columns) {
    return isLarge(rows, columns, Math.min(rows, columns));
  }

  /** For a product or a solve with these three dimensions, in any order. */
  public static boolean isLarge(int a, int b, int c) {
    int least = Math.min(a, Math.min(b, c));
    long work = (long) a * b * c;
    return least < FEW
        ? least > 0 && work >= LEAST_FOR_VECTORS
        : work >= LEAST_ORDER * LEAST_ORDER * LEAST_ORDER;
  }

  /** Whether a replay is worth the nodes of a library's iteration, which guard what it chooses. */
  public static boolean isWorthGuarding(Dense a) {
    return a.size() <= LEAST_ORDER * LEAST_ORDER && Values.demand(a.entries()).open();
  }
}
