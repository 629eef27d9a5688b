package dev.bytegrad.core.hooks;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Ordering;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;

/** Stands for the JDK's sort and mismatch, which work on raw bits and in vector intrinsics. */
public final class SortAndMismatch {
  private record Element(double boxed, long rank) {}

  private SortAndMismatch() {}

  /** Sorts a range that holds handles, and answers whether it did. */
  public static boolean sort(double[] array, int from, int to) {
    if (!Handles.any(array, from, to)) {
      return false;
    }
    Element[] elements = new Element[to - from];
    for (int i = from; i < to; i++) {
      long bits = BitHooks.carry(ArithmeticHooks.real(array[i]));
      elements[i - from] = new Element(array[i], bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    }
    Arrays.sort(elements, Comparator.comparingLong(Element::rank));
    for (int i = from; i < to; i++) {
      array[i] = elements[i - from].boxed();
      if (i > from) {
        // Guards on neighbours are enough: the order holds wherever each pair keeps its own.
        DecisionHooks.order(array[i - 1], array[i], Ordering.LESS | Ordering.EQUAL, Sites.CALLER);
      }
    }
    return true;
  }

  /** The first place where two ranges differ, or -1. */
  public static int mismatch(double[] a, int aFrom, double[] b, int bFrom, int length) {
    for (int i = 0; i < length; i++) {
      if (differ(a[aFrom + i], b[bFrom + i])) {
        return i;
      }
    }
    return -1;
  }

  /** The first place where two buffers differ, or -1. Buffers take 0.0 and -0.0 as equal. */
  public static int mismatch(DoubleBuffer a, int aFrom, DoubleBuffer b, int bFrom, int length) {
    for (int i = 0; i < length; i++) {
      double left = a.get(aFrom + i);
      double right = b.get(bFrom + i);
      if (differ(left, right) && ArithmeticHooks.real(left) != ArithmeticHooks.real(right)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean differ(double a, double b) {
    return BitHooks.lcmp(BitHooks.carry(a), BitHooks.carry(b), Ordering.EQUAL, Sites.CALLER) != 0;
  }
}
