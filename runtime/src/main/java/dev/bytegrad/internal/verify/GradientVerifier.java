package dev.bytegrad.internal.verify;

import static dev.bytegrad.internal.differences.NodeLayout.BOTH_SIDES;
import static dev.bytegrad.internal.differences.NodeLayout.ONE_SIDE;

import dev.bytegrad.internal.differences.Approximation;
import dev.bytegrad.internal.differences.DifferenceEstimator;
import dev.bytegrad.internal.differences.Line;
import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.PartialClaim;
import dev.bytegrad.internal.differences.PartialDifference;
import dev.bytegrad.internal.differences.SlopeSurvey.Result;
import dev.bytegrad.internal.verify.GradientLimit.Course;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a gradient in up to three stages.
 *
 * <ol>
 *   <li>A few gradients nearby confirm that of a smooth function.
 *   <li>Along a line on which all inputs move, the gradients give their limit at the point, and the
 *       values show whether those gradients are right.
 *   <li>If they are not, or have no clear limit, differences of values decide each doubtful entry.
 *       Only this stage costs more calls for more inputs.
 * </ol>
 */
final class GradientVerifier {
  private final Objective f;
  private final Claim claim;
  private final Directions directions;
  private final InwardDirection inwardSearch;
  private final GradientConclusion conclusion;
  private double[] inward = {};
  private boolean needsValues;
  private boolean amongJumps;

  GradientVerifier(Objective f, Claim claim, Directions directions) {
    this.f = f;
    this.claim = claim;
    this.directions = directions;
    inwardSearch = new InwardDirection(f, claim.x(), directions);
    conclusion = new GradientConclusion(claim);
  }

  GradientConclusion verify() {
    verifyByGradients();
    return verifyByValues();
  }

  /** The first two stages. Returns whether they leave nothing to the third. */
  boolean verifyByGradients() {
    if (claim.inputs() == 0) {
      return true;
    }
    inward = inwardSearch.find();
    OptionalDouble deviation = QuickConfirmation.attempt(f, claim, inward, directions.main());
    if (deviation.isPresent()) {
      conclusion.allowFor(deviation.getAsDouble());
    } else {
      study();
    }
    return !needsValues;
  }

  /** The third stage, if the first two have left anything to it. */
  GradientConclusion verifyByValues() {
    if (needsValues) {
      boolean all = amongJumps && claim.inputs() <= InwardDirection.FEW_INPUTS;
      takeDifferences(all ? allInputs() : doubtfulInputs(), Diagnosis.WRONG_ALL_AROUND);
    }
    return conclusion;
  }

  /** Whether the second stage found the values full of jumps. */
  boolean isAmongJumps() {
    return amongJumps;
  }

  /** For a function whose recording was refused. */
  GradientConclusion estimateAll() {
    conclusion.distrustSlopes();
    takeDifferences(allInputs(), Diagnosis.UNRECORDED);
    return conclusion;
  }

  private void study() {
    LineStudy bothSides = new LineStudy(f, claim, bothSides(directions.main()));
    boolean needsOneSide = directions.anyNearZero() || !bothSides.hasRoom();
    LineStudy oneSide = needsOneSide ? new LineStudy(f, claim, oneSide(inward)) : null;
    List<Result> surveys =
        oneSide == null
            ? List.of(bothSides.survey())
            : List.of(bothSides.survey(), oneSide.survey());
    GradientLimit limit = limitOn(bothSides, oneSide);
    boolean unexplained = surveys.stream().anyMatch(Result::isUnexplained);
    // Among many jumps, one at the point itself is no reason to give up.
    if (limit.isNotSmooth() && !unexplained) {
      Diagnosis reason = limit.course() == Course.KINK ? Diagnosis.KINK : Diagnosis.JUMP;
      conclusion.markNotSmooth(reason, limit.inputs());
      return;
    }
    conclusion.take(limit);
    if (unexplained || limit.course() == Course.UNDEFINED) {
      conclusion.distrustSlopes();
    }
    boolean explained =
        surveys.contains(Result.EXPLAINED) || limit.course() == Course.CONVERGES_SLOWLY;
    boolean anyStuck = Arrays.stream(inward).anyMatch(move -> move == 0);
    needsValues = unexplained || !explained || !limit.exists() || anyStuck;
    amongJumps = surveys.contains(Result.MANY_JUMPS);
  }

  private Line bothSides(double[] direction) {
    return new Line(claim.x(), direction, BOTH_SIDES);
  }

  private Line oneSide(double[] direction) {
    return new Line(claim.x(), direction, ONE_SIDE);
  }

  private BitSet allInputs() {
    BitSet all = new BitSet();
    all.set(0, claim.inputs());
    return all;
  }

  /** An input near 0 is tried on both scales, since either may be its own. */
  private BitSet doubtfulInputs() {
    BitSet doubtful = DoubtfulInputs.of(f, bothSides(directions.main()), conclusion.gradient());
    if (directions.anyNearZero()) {
      doubtful.or(DoubtfulInputs.of(f, oneSide(inward), conclusion.gradient()));
    }
    return doubtful;
  }

  /** Only both sides can show a kink. Only one side moves inputs near 0 or at an edge by much. */
  private GradientLimit limitOn(LineStudy bothSides, @Nullable LineStudy oneSide) {
    GradientLimit limit = bothSides.corroborated(bothSides.limit(), bothSides(directions.second()));
    if (oneSide == null || limit.isNotSmooth() || (limit.exists() && !directions.anyNearZero())) {
      return limit;
    }
    GradientLimit fromOneSide = oneSide.limit();
    if (limit.course() == Course.UNDEFINED) {
      return oneSide.corroborated(fromOneSide, oneSide(inwardSearch.opposite(inward)));
    }
    boolean knowsMore = fromOneSide.repairs() || fromOneSide.course() == Course.NOISY;
    return knowsMore || (fromOneSide.exists() && !limit.exists()) ? fromOneSide : limit;
  }

  private void takeDifferences(BitSet inputs, Diagnosis reason) {
    BitSet kinked = new BitSet();
    BitSet isolated = new BitSet();
    for (int input : inputs.stream().toArray()) {
      double claimed = conclusion.gradient()[input];
      PartialDifference difference =
          DifferenceEstimator.estimate(f, claim.x(), new PartialClaim(input, claimed, amongJumps));
      if (difference == null) {
        isolated.set(input);
      } else if (difference.kinked()) {
        kinked.set(input);
      } else {
        Approximation derivative = difference.derivative();
        conclusion.allowFor(derivative.margin());
        if (!derivative.admits(claimed, NearbyGradients.TOLERANCE)) {
          conclusion.take(difference, reason);
        }
      }
    }
    if (!kinked.isEmpty()) {
      conclusion.markNotSmooth(Diagnosis.KINK, kinked);
    } else if (!isolated.isEmpty()) {
      conclusion.markNotSmooth(Diagnosis.ISOLATED, isolated);
    }
  }
}
