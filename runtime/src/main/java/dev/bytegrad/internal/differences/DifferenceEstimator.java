package dev.bytegrad.internal.differences;

import static dev.bytegrad.internal.differences.NodeLayout.BOTH_SIDES;
import static dev.bytegrad.internal.differences.NodeLayout.ONE_SIDE;

import dev.bytegrad.internal.differences.SlopeSurvey.Result;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one partial derivative from values.
 *
 * <p>No one line suits every input. 1e-9 may be a tiny quantity, or an ordinary one that happens to
 * be near 0, and the domain may end on one side. So the input first moves both ways in proportion
 * to its size, and other lines are tried until one gives a precise answer.
 */
public final class DifferenceEstimator {
  /** A smaller input may just happen to be near 0. */
  private static final double SMALL = 0.25;

  /** An input of 0 has no size to go by. Each of these scales goes on where the last one ends. */
  private static final double[] FINER_SCALES = {1e-11, 1e-22, 1e-33};

  private final Objective f;
  private final double[] x;
  private final PartialClaim claim;
  private @Nullable PartialDifference best;

  private DifferenceEstimator(Objective f, double[] x, PartialClaim claim) {
    this.f = f;
    this.x = x;
    this.claim = claim;
  }

  /** The best estimate, or null if the function has no values on either side. */
  public static @Nullable PartialDifference estimate(Objective f, double[] x, PartialClaim claim) {
    return Double.isFinite(x[claim.input()]) ? new DifferenceEstimator(f, x, claim).run() : null;
  }

  private @Nullable PartialDifference run() {
    double own = x[claim.input()];
    double scale = Line.scaleOf(own);
    AxisSearch bothSides = search(scale, BOTH_SIDES);
    best = bothSides.run();
    if (!bothSides.hasRoom()) {
      tryOneSide(scale);
      tryOneSide(-scale);
    }
    if (scale < SMALL) {
      // Only away from 0: a tolerance or a time step that turns negative may never end a loop.
      tryOneSide(Math.signum(own));
    }
    if (own == 0) {
      tryFinerScales();
    }
    return best;
  }

  private void tryOneSide(double scale) {
    if (best != null && (best.kinked() || isFinal(best))) {
      return;
    }
    PartialDifference candidate = search(scale, ONE_SIDE).run();
    if (candidate != null && (best == null || isBetter(candidate, best))) {
      best = candidate;
    }
  }

  private static boolean isFinal(PartialDifference difference) {
    return difference.profile().isPrecise() && difference.survey() != Result.NO_SLOPES;
  }

  /** A line with more room may see jumps that the first lay between. */
  private boolean isBetter(PartialDifference candidate, PartialDifference best) {
    boolean seesMore = candidate.survey().isUnexplained() && !best.survey().isUnexplained();
    // A constant on a tiny scale proves nothing against a claim that holds on the ordinary one.
    boolean wasFlat =
        best.derivative().value() == 0
            && candidate.profile().isPrecise()
            && candidate.derivative().admits(claim.derivative(), 0);
    return !candidate.kinked()
        && (seesMore || wasFlat || candidate.derivative().improves(best.derivative()));
  }

  /** What looks like a kink or a jump at 0 may be smooth on a finer scale. */
  private void tryFinerScales() {
    for (int k = 0; k < FINER_SCALES.length && best != null && best.kinked(); k++) {
      PartialDifference candidate = search(FINER_SCALES[k], BOTH_SIDES).run();
      if (candidate != null
          && candidate.profile().isPrecise()
          && candidate.derivative().admits(claim.derivative(), 0)) {
        best = candidate;
      }
    }
  }

  private AxisSearch search(double scale, NodeLayout layout) {
    return new AxisSearch(f, Line.axis(x, claim.input(), scale, layout), claim);
  }
}
