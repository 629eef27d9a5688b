package dev.bytegrad.rules.sparse;

import org.jspecify.annotations.Nullable;

/** Reorders vectors. A null order leaves one as it is. */
final class Reorderings {
  private Reorderings() {}

  /** The vector whose element {@code i} is {@code values[places[i]]}. */
  static double[] gather(double[] values, int @Nullable [] places) {
    if (places == null) {
      return values;
    }
    double[] gathered = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      gathered[i] = values[places[i]];
    }
    return gathered;
  }

  /** The vector whose element {@code places[i]} is {@code values[i]}. */
  static double[] scatter(double[] values, int @Nullable [] places) {
    if (places == null) {
      return values;
    }
    double[] scattered = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scattered[places[i]] = values[i];
    }
    return scattered;
  }
}
