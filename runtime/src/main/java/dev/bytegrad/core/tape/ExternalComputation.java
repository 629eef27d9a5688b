package dev.bytegrad.core.tape;

import java.util.function.UnaryOperator;

/**
 * A computation that is not on the tape, and that carries adjoints back itself.
 *
 * @param pullback turns the adjoints of the targets into those of the sources
 */
record ExternalComputation(int[] sources, int[] targets, UnaryOperator<double[]> pullback) {
  void run(TapeSweep sweep, double[] adjoints) {
    double[] weights = new double[targets.length];
    boolean used = false;
    for (int i = 0; i < targets.length; i++) {
      weights[i] = adjoints[targets[i]];
      used |= weights[i] != 0;
    }
    if (!used) {
      return;
    }
    double[] shares = sweep == TapeSweep.REACH ? null : pullback.apply(weights);
    for (int i = 0; i < sources.length; i++) {
      adjoints[sources[i]] += shares == null ? 1 : shares[i];
    }
  }
}
