package dev.bytegrad.agent.tools.report;

/** The mean and range of the finite numbers among those added. */
final class MeanAndRange {
  private long count;
  private double mean;
  private double low = Double.NaN;
  private double high = Double.NaN;

  void add(double number) {
    if (Double.isFinite(number)) {
      count++;
      low = count == 1 ? number : Math.min(low, number);
      high = count == 1 ? number : Math.max(high, number);
      mean = moved(mean, number, count);
    }
  }

  /** The mean once the {@code count}-th number is in it. Unlike a sum, this cannot overflow. */
  static double moved(double mean, double number, long count) {
    return mean + (number / count - mean / count);
  }

  long count() {
    return count;
  }

  /** NaN if there were none, as are the bounds. */
  double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  boolean varies() {
    return low < high;
  }

  boolean changesSign() {
    return low < 0 && high > 0;
  }
}
