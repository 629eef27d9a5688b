package dev.bytegrad.core.recorder;

/**
 * Learns, after a recording has closed, how its results depend on some values. A rule that is right
 * only for some uses of its results can so warn of just the others.
 */
public interface ValueProbe {
  /** Gets a mark for each value, which is 0 unless a result is computed from it. */
  void reached(double[] marks);

  /** Gets each value's adjoint. With several results it is that of a generic sum of them. */
  void weighed(double[] adjoints);
}
