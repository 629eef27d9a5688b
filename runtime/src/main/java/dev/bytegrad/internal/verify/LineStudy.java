package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Line;
import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.Rungs;
import dev.bytegrad.internal.differences.SlopeProfile;
import dev.bytegrad.internal.differences.SlopeSurvey;
import dev.bytegrad.internal.differences.SlopeSurvey.Result;
import dev.bytegrad.internal.differences.SpecialCase;
import dev.bytegrad.internal.differences.ValueProfile;
import dev.bytegrad.internal.verify.GradientLimit.Course;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gradients along one line, on as many rungs of the ladder as it takes to find their limit. */
final class LineStudy {
  private final Objective f;
  private final Claim claim;
  private final Line line;
  private final Map<Integer, Optional<NearbyGradients>> windows = new HashMap<>();

  LineStudy(Objective f, Claim claim, Line line) {
    this.f = f;
    this.claim = claim;
    this.line = line;
  }

  /** Whether the function has gradients all over the usual window. */
  boolean hasRoom() {
    return at(Rungs.FIRST) != null;
  }

  Result survey() {
    NearbyGradients best = firstOrQuieter();
    if (best != null && best.unresolved().isEmpty() && best.profile().unexplainedGaps() == 0) {
      return Result.EXPLAINED;
    }
    return SlopeSurvey.of(
            rung -> {
              NearbyGradients nearby = at(rung);
              return nearby == null ? null : nearby.profile();
            })
        .result();
  }

  /**
   * The widest window that is smooth decides, since a narrower one may lie inside a special case.
   * For that reason too, a narrow window cannot clear a gradient that a noisy wide one doubts.
   */
  GradientLimit limit() {
    boolean doubted = false;
    for (int rung = Rungs.FIRST; rung <= Rungs.LAST; rung++) {
      NearbyGradients nearby = rung == Rungs.FIRST ? firstOrQuieter() : at(rung);
      if (nearby == null || !isContinuous(nearby.profile())) {
        continue;
      }
      BitSet wrong = nearby.contradicted(claim.gradient());
      if (nearby.unresolved().isEmpty()) {
        return doubted && wrong.isEmpty()
            ? GradientLimit.without(Course.NOISY)
            : new GradientLimit(Course.CONVERGES, nearby, unlessFeature(nearby, wrong));
      }
      doubted |= wrong.stream().anyMatch(nearby::showsRoughly);
    }
    return withoutSmoothWindow();
  }

  /** The same limit, or a kink if another line has another one, as the median of ties does. */
  GradientLimit corroborated(GradientLimit limit, Line other) {
    NearbyGradients nearby = limit.nearby();
    if (nearby == null || limit.course() != Course.CONVERGES) {
      return limit;
    }
    NearbyGradients second = NearbyGradients.sample(f, nearby.window().on(other));
    if (second == null || !second.unresolved().isEmpty() || !isContinuous(second.profile())) {
      return limit;
    }
    BitSet different = nearby.differentFrom(second);
    return different.isEmpty() ? limit : new GradientLimit(Course.KINK, nearby, different);
  }

  /** The usual window, or a wider one if cancellation grows toward the origin. */
  private @Nullable NearbyGradients firstOrQuieter() {
    NearbyGradients best = at(Rungs.FIRST);
    if (best == null || best.unresolved().isEmpty()) {
      return best;
    }
    NearbyGradients narrower = at(Rungs.FIRST + 1);
    if (narrower == null || narrower.scatter() < 2 * best.scatter()) {
      return best;
    }
    for (int rung = Rungs.FIRST - 1; rung >= 0 && !best.unresolved().isEmpty(); rung--) {
      NearbyGradients wider = at(rung);
      if (wider == null
          || wider.scatter() > best.scatter()
          || !wider.differentFrom(best).isEmpty()) {
        break;
      }
      best = wider;
    }
    return best;
  }

  private boolean isContinuous(SlopeProfile profile) {
    return profile.runsThrough(claim.value(), profile.window().slopeOf(claim.gradient()));
  }

  private BitSet unlessFeature(NearbyGradients nearby, BitSet wrong) {
    double slope = nearby.window().slopeOf(claim.gradient());
    return wrong.isEmpty() || SpecialCase.explains(f, nearby.profile(), slope)
        ? wrong
        : new BitSet();
  }

  private GradientLimit withoutSmoothWindow() {
    List<NearbyGradients> seen = new ArrayList<>();
    IntStream.rangeClosed(Rungs.FIRST, Rungs.LAST)
        .forEach(rung -> Optional.ofNullable(at(rung)).ifPresent(seen::add));
    if (seen.size() < 2) {
      return GradientLimit.without(Course.UNDEFINED);
    }
    NearbyGradients last = seen.get(seen.size() - 1);
    NearbyGradients beforeLast = seen.get(seen.size() - 2);
    double jump = last.profile().jumpAt(claim.value());
    if (jump > 0 && !ValueProfile.fades(beforeLast.profile().jumpAt(claim.value()), jump)) {
      return GradientLimit.without(Course.JUMP);
    }
    if (missAlike(beforeLast, last) && ValueProfile.fades(beforeLast.scatter(), last.scatter())) {
      return new GradientLimit(Course.CONVERGES_SLOWLY, last, last.contradicted(claim.gradient()));
    }
    return kinkOrNoise(seen);
  }

  /** Only the smoothest windows count: rounding can make narrower ones look like a pole. */
  private static GradientLimit kinkOrNoise(List<NearbyGradients> seen) {
    int best =
        seen.indexOf(
            seen.stream().min(Comparator.comparingDouble(NearbyGradients::scatter)).orElseThrow());
    for (int k = Math.max(1, best); k <= best + 2 && k < seen.size(); k++) {
      NearbyGradients wider = seen.get(k - 1);
      NearbyGradients narrower = seen.get(k);
      if (missAlike(wider, narrower) && !ValueProfile.fades(wider.scatter(), narrower.scatter())) {
        return new GradientLimit(Course.KINK, narrower, narrower.unresolved());
      }
    }
    return GradientLimit.without(Course.NOISY);
  }

  private static boolean missAlike(NearbyGradients a, NearbyGradients b) {
    return a.profile().slopes().missesLike(b.profile().slopes());
  }

  private @Nullable NearbyGradients at(int rung) {
    return windows
        .computeIfAbsent(
            rung, key -> Optional.ofNullable(NearbyGradients.sample(f, line.window(key))))
        .orElse(null);
  }
}
