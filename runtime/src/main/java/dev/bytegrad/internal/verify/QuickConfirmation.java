package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.SlopeProfile;
import java.util.OptionalDouble;

/**
 * Confirms the gradient of a smooth function with eight more gradients. Four lie some per cent
 * away, where values show wrong slopes and the jumps of a simulation. Four lie very near, where
 * each entry shows a kink or a special case. Any doubt is left to the full search.
 */
final class QuickConfirmation {
  private static final double WIDE = 0.03;
  private static final int[] WIDE_STEPS = {0, 3, 10, 16, 19};

  /** Uneven, so that no convention for the slope at a kink lies on the cubic by symmetry. */
  private static final int[] NARROW_STEPS = {0, -17, -5, 11, 19};

  private static final double NARROW = 1e-6;

  /** Values this close to a cubic belong to no function whose slopes swing. */
  private static final double TAME = 1e-7;

  /** The noise that values may have near the point, once they were right further out. */
  private static final double NOISE = 1e-2;

  private QuickConfirmation() {}

  /** The largest deviation of an entry, or nothing if the gradient is in doubt. */
  static OptionalDouble attempt(Objective f, Claim claim, double[] inward, double[] bothWays) {
    double[][] spare = new double[WIDE_STEPS.length - 1][claim.inputs()];
    FivePoints wide = new FivePoints(f, claim, inward, WIDE, WIDE_STEPS, spare);
    boolean exact = wide.gap() <= SlopeProfile.NEGLIGIBLE * wide.typical();
    if (!exact && !isTooCurvedToTell(wide, claim.inputs())) {
      return OptionalDouble.empty();
    }
    // A function that swings or explodes further out says nothing about sizes here.
    double typical = exact ? wide.typical() * NARROW / WIDE : 0;
    FivePoints narrow = new FivePoints(f, claim, bothWays, NARROW, NARROW_STEPS, spare);
    boolean confirmed =
        narrow.gap() <= SlopeProfile.NEGLIGIBLE * narrow.typical() + NOISE * typical
            && narrow.gradientsLineUp(NearbyGradients.TOLERANCE, typical);
    return confirmed ? OptionalDouble.of(narrow.largestMiss()) : OptionalDouble.empty();
  }

  /** Among many inputs, some are bound to lie near a pole. Few inputs are worth a closer look. */
  private static boolean isTooCurvedToTell(FivePoints wide, int inputs) {
    if (inputs <= InwardDirection.FEW_INPUTS) {
      return wide.gap()
          <= Math.min(wide.gapOfCurvature(), NearbyGradients.TOLERANCE * wide.typical());
    }
    return wide.valueRoughness() > TAME * wide.typical()
        && wide.gap() <= wide.gapOfCurvature() + wide.gapOfSpikes();
  }
}
