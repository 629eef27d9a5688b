package dev.bytegrad.agent.tools.report;

import java.util.Comparator;

/** What the survey keeps of an input. It is small, since there may be very many. */
final class InputScore {
  /** Sizes are compared, so that effects of opposite signs in different calls do not cancel. */
  static final Comparator<InputScore> STRONGEST_FIRST =
      Comparator.comparingDouble(InputScore::strength).thenComparingDouble(s -> s.slope).reversed();

  final String name;

  /** The place in the first call that had this input. */
  final int position;

  private long finiteCalls;
  private boolean unbounded;
  private double size;
  private double effect;
  private double slope;
  private double curvature;

  InputScore(String name, int position) {
    this.name = name;
    this.position = position;
  }

  /** To first order, the change in the result when an input grows by 1% of itself. */
  static double effect(double x, double derivative) {
    return derivative == 0 ? 0 : derivative * (x / 100);
  }

  void add(double x, double derivative) {
    double change = effect(x, derivative);
    if (Double.isFinite(change)) {
      finiteCalls++;
      size = MeanAndRange.moved(size, Math.abs(change), finiteCalls);
      effect = MeanAndRange.moved(effect, change, finiteCalls);
      slope = MeanAndRange.moved(slope, Math.abs(derivative), finiteCalls);
    } else {
      unbounded = true;
    }
  }

  void addHessianRow(double[] row) {
    for (double entry : row) {
      curvature =
          Double.isNaN(entry) ? Double.POSITIVE_INFINITY : Math.max(curvature, Math.abs(entry));
    }
  }

  /** The mean size of the effect. An input that never had a finite one comes before all others. */
  double strength() {
    return finiteCalls == 0 ? Double.POSITIVE_INFINITY : size;
  }

  /** What this adds to the mean effect in so many calls, of which some may have lacked it. */
  double shareOf(long calls) {
    return effect * ((double) finiteCalls / (double) calls);
  }

  double slope() {
    return slope;
  }

  /** The largest second derivative. */
  double curvature() {
    return curvature;
  }

  /** Whether some effect was not finite. */
  boolean isUnbounded() {
    return unbounded;
  }

  /** Whether it has a derivative, but was always 0, which 1% does not move. */
  boolean isHiddenByZero() {
    return size == 0 && slope > 0;
  }
}
