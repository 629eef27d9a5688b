package dev.bytegrad.internal.differences;

import dev.bytegrad.internal.differences.SlopeSurvey.Result;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Searches the ladder of one line, on which one input moves, for the best difference. */
final class AxisSearch {
  /** How closely a claim must match, beyond the error of the difference, to end the search. */
  private static final double SAME = 1e-7;

  /** An estimate with a larger relative error hardly tells the derivative from 0. */
  private static final double MEANINGFUL = 0.02;

  /** The same for the mean slope over many jumps, of which less can be asked. */
  private static final double ROUGHLY_MEANINGFUL = 0.15;

  /** How much larger the sampling error of a recorded slope may be than that of a difference. */
  private static final double SAMPLING = 3;

  /** Beside a kink, a right slope is fewer times the scatter away from the polynomial. */
  private static final double OUT_OF_LINE = 8;

  /** A window is clear of a kink if its error is below this share of one that is not. */
  private static final double CLEAR = 0.03;

  private final Objective f;
  private final Line line;
  private final int input;
  private final double claimed;
  private final boolean amongJumps;
  private final Map<Integer, Optional<ValueProfile>> profiles = new HashMap<>();

  AxisSearch(Objective f, Line line, PartialClaim claim) {
    this.f = f;
    this.line = line;
    input = claim.input();
    claimed = claim.derivative();
    amongJumps = claim.amongJumps();
  }

  /** Whether the function has values all over the usual window. */
  boolean hasRoom() {
    return at(Rungs.FIRST) != null;
  }

  /** Null if no window lies in the function's domain. */
  @Nullable PartialDifference run() {
    ValueProfile first = at(Rungs.FIRST);
    if (!amongJumps && first != null && first.isPrecise() && confirms(first)) {
      return new PartialDifference(first, input, first.partial(input), Result.EXPLAINED, false);
    }
    IntFunction<@Nullable SlopeProfile> slopes = rung -> SlopeProfile.sample(f, line.window(rung));
    SlopeSurvey survey = amongJumps ? SlopeSurvey.amongJumps(slopes) : SlopeSurvey.of(slopes);
    ValueProfile wide = widened(survey.result().isUnexplained() ? survey.rung() : Rungs.FIRST);
    ValueProfile best =
        wide != null && wantsMeanSlope(survey, wide) ? meanSlope(wide) : localSlope(wide);
    if (best == null) {
      return null;
    }
    Approximation derivative =
        survey.result() == Result.MANY_JUMPS
            ? allowingForSampling(best)
            : allowingForSlowness(best);
    return new PartialDifference(best, input, derivative, survey.result(), isKinked(best));
  }

  /**
   * The slope of a smoothed step has a sampling error of its own. If such slopes explain the values
   * on average, the error grows to take in the claim.
   */
  private Approximation allowingForSampling(ValueProfile best) {
    Approximation derivative = best.partial(input);
    Approximation wider = new Approximation(derivative.value(), SAMPLING * derivative.error());
    if (confirms(best) || !wider.admits(claimed, 0)) {
      return derivative;
    }
    SlopeProfile around = SlopeProfile.sample(f, best.window());
    return around != null && around.bias().admits(0, 0) ? wider : derivative;
  }

  /** Differences that still change in the narrowest window have yet to reach their limit. */
  private Approximation allowingForSlowness(ValueProfile best) {
    Approximation derivative = best.partial(input);
    boolean narrowest = best.window().width() == Rungs.width(Rungs.LAST);
    ValueProfile previous = narrowest && !best.isExact() ? at(Rungs.LAST - 1) : null;
    if (previous == null || !previous.fit().missesLike(best.fit())) {
      return derivative;
    }
    double change = Math.abs(previous.partial(input).value() - derivative.value());
    return new Approximation(derivative.value(), Math.max(derivative.error(), change));
  }

  private boolean wantsMeanSlope(SlopeSurvey survey, ValueProfile wide) {
    return survey.result().isUnexplained()
        || (survey.result() == Result.NO_SLOPES
            && wide.slope().isWithin(ROUGHLY_MEANINGFUL)
            && isNoisy(wide));
  }

  /** Noise weighs less in a wider window, and a kink nearby weighs the same. */
  private boolean isNoisy(ValueProfile wide) {
    ValueProfile first = at(Rungs.FIRST);
    return wide.isSharp()
        || (first != null && wide.partial(input).error() < first.partial(input).error() / 2);
  }

  /** The window of a rung, or a wider one if that has the same slope with less noise. */
  private @Nullable ValueProfile widened(int start) {
    ValueProfile best = at(start);
    for (int rung = start - 1; rung >= 0 && best != null && !best.isPrecise(); rung--) {
      ValueProfile wider = at(rung);
      if (wider != null && improves(wider, best)) {
        best = wider;
      }
    }
    return best;
  }

  /** Narrows a window only as far as its slope stays the same, and so never to between jumps. */
  private ValueProfile meanSlope(ValueProfile wide) {
    ValueProfile best = wide;
    for (int rung = Rungs.FIRST + 1; rung <= Rungs.LAST && !best.isPrecise(); rung++) {
      ValueProfile narrower = at(rung);
      if (narrower != null && narrower.window().width() < wide.window().width()) {
        boolean exact = narrower.isExact();
        // Among noisy windows, one may have a somewhat smaller error by luck.
        boolean clearer = narrower.partial(input).error() < best.partial(input).error() / 4;
        if (clearer
            && improves(narrower, best)
            && !(exact && (confirms(narrower) || isFlat(narrower)))) {
          best = narrower;
        }
        if (exact) {
          break;
        }
      }
    }
    return best;
  }

  /** Narrows a window until it is clear of kinks, jumps and waves. */
  private @Nullable ValueProfile localSlope(@Nullable ValueProfile wide) {
    ValueProfile best = wide;
    if (best != null && settles(best)) {
      return best;
    }
    for (int rung = Rungs.FIRST + 1; rung <= Rungs.LAST; rung++) {
      ValueProfile narrower = at(rung);
      if (narrower == null) {
        continue;
      }
      if (best == null || supersedes(narrower, best)) {
        best = narrower;
        if (settles(best)) {
          break;
        }
      }
      if (narrower.isExact() && confirms(best)) {
        break;
      }
    }
    return best;
  }

  private boolean supersedes(ValueProfile narrower, ValueProfile best) {
    Approximation near = narrower.partial(input);
    Approximation far = best.partial(input);
    if (near.isConsistentWith(far)) {
      return near.error() < far.error();
    }
    if (confirms(narrower) && (best.isSharp() || far.isWithin(MEANINGFUL))) {
      return !surroundsSpecialCase(best);
    }
    return !best.isSharp() && (near.isWithin(MEANINGFUL) || near.error() < far.error());
  }

  /** Whether no narrower window can know better. */
  private boolean settles(ValueProfile profile) {
    return profile.isPrecise() && (confirms(profile) || surroundsSpecialCase(profile));
  }

  /** Whether the claim is out of line with the slopes in a window, and for no real feature. */
  private boolean surroundsSpecialCase(ValueProfile profile) {
    SlopeProfile around = SlopeProfile.sample(f, profile.window());
    if (around == null) {
      return profile.isSharp();
    }
    double slope = claimed * profile.window().reach(input);
    return !(Math.abs(slope - around.slopes().at(0)) <= OUT_OF_LINE * around.slopes().scatter())
        && around.runsThrough(f.value(line.origin().clone()), slope)
        && SpecialCase.explains(f, around, slope);
  }

  /** Whether two windows show the same kink, and the best one has not got clear of it. */
  private boolean isKinked(ValueProfile best) {
    double error = best.partial(input).error();
    for (int rung = Rungs.FIRST; !best.isPrecise() && profiles.containsKey(rung + 1); rung++) {
      ValueProfile wider = at(rung);
      ValueProfile narrower = at(rung + 1);
      if (wider != null
          && narrower != null
          && wider.sharesKinkWith(narrower)
          && error > CLEAR * wider.partial(input).error()) {
        return true;
      }
    }
    return false;
  }

  private boolean improves(ValueProfile candidate, ValueProfile best) {
    return candidate.partial(input).improves(best.partial(input));
  }

  private boolean confirms(ValueProfile profile) {
    return profile.partial(input).admits(claimed, SAME);
  }

  private static boolean isFlat(ValueProfile profile) {
    return profile.slope().value() == 0;
  }

  private @Nullable ValueProfile at(int rung) {
    return profiles
        .computeIfAbsent(rung, key -> Optional.ofNullable(ValueProfile.sample(f, line.window(key))))
        .orElse(null);
  }
}
