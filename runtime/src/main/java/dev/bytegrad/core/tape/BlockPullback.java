package dev.bytegrad.core.tape;

/**
 * Carries the adjoints of a block's results back to its operands, once the recording has closed.
 */
@FunctionalInterface
public interface BlockPullback {
  /**
   * It may be called more than once, so it must not spoil what it has kept.
   *
   * @param operands zeros in the shape of the operands. An array that was all passive is empty
   *     here. Any other may be filled or replaced.
   * @param results the adjoints of the results, in an array that may be overwritten
   */
  void addTo(double[][] operands, double[] results);
}
