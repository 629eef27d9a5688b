package dev.bytegrad.core.tape;

import java.util.Arrays;

/**
 * A block whose results have consecutive indices.
 *
 * @param sources the places of the operands among the adjoints. An array that is all passive has
 *     none.
 */
@SuppressWarnings("ArrayRecordComponent")
record PullbackBlock(OperandPlaces[] sources, int firstResult, int results, BlockPullback pullback)
    implements TapeBlock {
  @Override
  public void run(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule, int cut) {
    if (!adjoints.anyIn(firstResult, results)) {
      return;
    }
    double[] weights = Arrays.copyOfRange(adjoints.values, firstResult, firstResult + results);
    double[][] shares = new double[sources.length][];
    Arrays.setAll(shares, k -> new double[sources[k].length()]);
    if (sweep == TapeSweep.QUICK && Adjoints.anyNaN(weights, 0, results)) {
      fill(shares, Double.NaN); // The careful sweep follows.
    } else {
      pullback.addTo(shares, weights);
    }
    for (int k = 0; k < shares.length; k++) {
      sources[k].add(shares[k], adjoints);
    }
  }

  @Override
  public void spread(int bits, TapeReach reach, int cut) {
    for (OperandPlaces source : sources) {
      source.mark(bits, reach.marks);
    }
  }

  private static void fill(double[][] shares, double value) {
    for (double[] part : shares) {
      Arrays.fill(part, value);
    }
  }
}
