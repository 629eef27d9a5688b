package dev.bytegrad.internal.differences;

/**
 * Tells why the slope at the origin is unlike those at the nodes of a window. It may come from a
 * special case, a solver that had nothing to do, or cancellation. Or the function may really have a
 * feature that is too narrow for the window, such as a pulse of a nanosecond at time 0. The value
 * jumps where a special case ends, and cancellation is noisy. A real feature has neither flaw.
 */
public final class SpecialCase {
  private static final double NEAREST = 1e-24;

  /** Enough to bring the ends of the search within 2% of each other. */
  private static final int HALVINGS = 12;

  /** A slope is in line with the nodes if this share of the gap at the origin is left. */
  private static final double IN_LINE = 0.3;

  /** A feature that is lower than this share of the value is the error of some solver. */
  private static final double LOWEST = 1e-9;

  private static final int FURTHER_SAMPLES = 8;
  private static final double ABOVE_NOISE = 100;
  private static final double SAME_SLOPE = 1e-3;

  private final Objective f;
  private final SlopeProfile around;
  private final double slope;
  private final double gap;

  private record Sample(double position, double value, double slope) {}

  private SpecialCase(Objective f, SlopeProfile around, double slope) {
    this.f = f;
    this.around = around;
    this.slope = slope;
    gap = slope - around.slopes().at(0);
  }

  /** Whether this slope at the origin is an artefact, and not that of a real feature. */
  public static boolean explains(Objective f, SlopeProfile around, double slope) {
    return !Double.isFinite(slope) || !new SpecialCase(f, around, slope).isFeature();
  }

  /** Finds where the slope falls into line, by halving the logarithm of the distance. */
  private boolean isFeature() {
    NodeLayout layout = around.window().line().layout();
    Sample inside = new Sample(NEAREST, Double.NaN, slope);
    Sample outside = new Sample(layout.position(layout.nearest()), Double.NaN, Double.NaN);
    for (int k = 0; k < HALVINGS; k++) {
      Sample middle = at(Math.sqrt(inside.position * outside.position));
      if (shareOfGap(middle) < IN_LINE) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    double lowest = LOWEST * Math.abs(inside.value) + ABOVE_NOISE * around.valueScatter();
    return Math.abs(gap * inside.position) > lowest
        && isContinuous(inside, outside)
        && staysInLine(outside)
        && isSmoothWithin(inside.position / 8);
  }

  /** A formula that holds only near the origin is off by its error in slope times the distance. */
  private static boolean isContinuous(Sample inside, Sample outside) {
    return jumpBetween(inside, outside)
        < 0.1 * Math.abs(outside.slope - inside.slope) * inside.position;
  }

  /**
   * Noise may fall into line at one point by chance, and a wrong formula may cross the right one.
   */
  private boolean staysInLine(Sample boundary) {
    Sample last = boundary;
    for (int k = 0; k < FURTHER_SAMPLES && last.position < 0.2; k++) {
      Sample next = at(1.6 * last.position);
      double allowed = IN_LINE * Math.abs(gap) * (next.position - last.position);
      if (!(shareOfGap(next) < 2 * IN_LINE && jumpBetween(last, next) < allowed)) {
        return false;
      }
      last = next;
    }
    return true;
  }

  /** The change of the value that the slopes at two points do not explain. */
  private static double jumpBetween(Sample from, Sample to) {
    double rise = (from.slope + to.slope) / 2 * (to.position - from.position);
    return Math.abs(to.value - from.value - rise);
  }

  private boolean isSmoothWithin(double share) {
    SlopeProfile inner = SlopeProfile.sample(f, around.window().times(share));
    if (inner == null || inner.unexplainedGaps() > 0) {
      return false;
    }
    Approximation limit = inner.slopes().atOrigin(0).over(share);
    return limit.error() + Math.abs(limit.value() - slope) < SAME_SLOPE * Math.abs(gap);
  }

  private double shareOfGap(Sample sample) {
    return Math.abs((sample.slope - around.slopes().at(sample.position)) / gap);
  }

  private Sample at(double position) {
    double[] point = around.window().at(position);
    double[] gradient = new double[point.length];
    double value = f.valueAndGradient(point, gradient);
    return new Sample(position, value, around.window().slopeOf(gradient));
  }
}
