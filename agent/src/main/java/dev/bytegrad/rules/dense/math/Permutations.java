package dev.bytegrad.rules.dense.math;

import java.util.Arrays;

/** Orders of rows. Entry {@code i} of one is the row that comes to lie in place {@code i}. */
public final class Permutations {
  private Permutations() {}

  public static int[] identity(int length) {
    int[] order = new int[length];
    Arrays.setAll(order, i -> i);
    return order;
  }

  public static int[] inverse(int[] order) {
    int[] inverse = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      inverse[order[i]] = i;
    }
    return inverse;
  }

  /** 1 for an even number of swaps, and else -1. */
  static int sign(int[] order) {
    int[] rest = order.clone();
    int sign = 1;
    for (int i = 0; i < rest.length; i++) {
      while (rest[i] != i) {
        swap(rest, i, rest[i]);
        sign = -sign;
      }
    }
    return sign;
  }

  /** Swaps two rows of a matrix, and notes it in their order. */
  static void swapRows(Dense a, int[] order, int i, int k) {
    swap(order, i, k);
    for (int j = 0; i != k && j < a.columns; j++) {
      double entry = a.get(i, j);
      a.set(i, j, a.get(k, j));
      a.set(k, j, entry);
    }
  }

  private static void swap(int[] order, int i, int k) {
    int entry = order[i];
    order[i] = order[k];
    order[k] = entry;
  }
}
