package dev.bytegrad.core.tape;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A block with as many results as operands, whose pullback turns the adjoints of the one into those
 * of the other in a single array.
 */
record InPlaceBlock(OperandPlaces sources, int firstResult, Consumer<double[]> pullback)
    implements TapeBlock {
  @Override
  public void run(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule, int cut) {
    if (adjoints.anyIn(firstResult, sources.length())) {
      double[] shares =
          Arrays.copyOfRange(adjoints.values, firstResult, firstResult + sources.length());
      pullback.accept(shares);
      sources.add(shares, adjoints);
    }
  }

  @Override
  public int results() {
    return sources.length();
  }

  @Override
  public void spread(int bits, TapeReach reach, int cut) {
    sources.mark(bits, reach.marks);
  }
}
