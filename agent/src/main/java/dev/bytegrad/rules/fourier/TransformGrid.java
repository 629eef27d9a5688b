package dev.bytegrad.rules.fourier;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;

/** The points of one of JTransforms' transforms, numbered with the last axis running fastest. */
final class TransformGrid {
  private final int[] sizes;
  private final int points;

  TransformGrid(int... sizes) {
    this.sizes = sizes;
    int product = 1;
    for (int size : sizes) {
      product = Math.multiplyExact(product, size);
    }
    points = product;
  }

  /** That of a call's receiver. A subclass may compute anything, so the rule falls back for it. */
  static TransformGrid of(Call call) {
    Object plan = call.receiver();
    Fallback.unless(plan.getClass() == call.owner());
    String name = call.owner().getName();
    if (name.endsWith("1D")) {
      return new TransformGrid(size(plan, "nl"));
    }
    return name.endsWith("2D")
        ? new TransformGrid(size(plan, "rowsl"), size(plan, "columnsl"))
        : new TransformGrid(size(plan, "slicesl"), size(plan, "rowsl"), size(plan, "columnsl"));
  }

  int points() {
    return points;
  }

  int axes() {
    return sizes.length;
  }

  int size(int axis) {
    return sizes[axis];
  }

  int columns() {
    return sizes[sizes.length - 1];
  }

  /** The library has another algorithm for these axes, and it scales differently. */
  boolean isPowerOfTwo(int axis) {
    return Integer.bitCount(sizes[axis]) == 1;
  }

  /** The frequencies that are their own negatives. A real signal's spectrum is real there. */
  int[] realFrequencies() {
    int[] found = {0};
    for (int size : sizes) {
      int choices = 2 - size % 2;
      int[] more = new int[found.length * choices];
      for (int i = 0; i < more.length; i++) {
        more[i] = found[i / choices] * size + i % choices * (size / 2);
      }
      found = more;
    }
    return found;
  }

  /** Where the packed layout of a real signal's spectrum keeps those. */
  int[] packedRealFrequencies() {
    int[] places = realFrequencies();
    for (int i = 0; i < places.length; i++) {
      int column = places[i] % columns();
      places[i] += Math.min(column, 1) - column;
    }
    return places;
  }

  /** Multiplies the points that have this index along an axis. */
  void scaleLayer(double[] values, int axis, int index, double factor) {
    int stride = 1;
    for (int later = axis + 1; later < sizes.length; later++) {
      stride *= sizes[later];
    }
    for (int start = index * stride; start < points; start += stride * sizes[axis]) {
      for (int i = start; i < start + stride; i++) {
        values[i] *= factor;
      }
    }
  }

  static void scale(double[] values, double factor) {
    if (factor != 1) {
      for (int i = 0; i < values.length; i++) {
        values[i] *= factor;
      }
    }
  }

  private static int size(Object plan, String field) {
    return Math.toIntExact(Members.<Long>get(plan, field));
  }
}
