package dev.bytegrad.internal.differences;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Whether the slopes that are recorded along a line explain how the values change.
 *
 * <p>The widest window that can tell decides. Between the jumps of a simulation or of a rounded
 * value the recorded slope is exact, so a narrow window would always agree with it. A few jumps are
 * no such pattern, and the survey goes on to a window that is clear of them.
 *
 * @param rung the window that decided
 */
public record SlopeSurvey(Result result, int rung) {
  /** What a survey can find. */
  public enum Result {
    EXPLAINED,
    /** The slopes are off all along the window. */
    WRONG_SLOPES,
    /** The values jump all along it. */
    MANY_JUMPS,
    /** Each window that is wide enough to tell holds a kink, a jump or too much curvature. */
    UNCLEAR,
    /** No window that is wide enough has recorded slopes throughout. */
    NO_SLOPES;

    public boolean isUnexplained() {
      return this == WRONG_SLOPES || this == MANY_JUMPS;
    }
  }

  /** In narrower windows, a value that is merely imprecise may not move at all. */
  private static final int LAST = Rungs.FIRST + 5;

  /** In narrower windows, ordinary noise is large beside the change of the value. */
  private static final int LAST_FOR_JUMPS = Rungs.FIRST + 2;

  private static final int MANY_GAPS = 4;

  /** Gaps of either sign below this share of a typical slope are just noise in the values. */
  private static final double NOISE = 1e-4;

  private static final double SMOOTH = 1e-6;

  /** Noise alone exceeds this value of Fisher's F once in a thousand times. */
  private static final double SIGNIFICANT = 12;

  /** Beyond this value, any jumps are so small and many that each window holds plenty. */
  private static final double STEADY = 1e4;

  /** Surveys the profiles that a function gives for each rung. */
  public static SlopeSurvey of(IntFunction<@Nullable SlopeProfile> profiles) {
    Result result = Result.NO_SLOPES;
    for (int rung = Rungs.FIRST; rung <= LAST; rung++) {
      SlopeProfile profile = profiles.apply(rung);
      if (profile != null) {
        if (rung == Rungs.FIRST && startsStaircase(profile, profiles)) {
          return new SlopeSurvey(Result.MANY_JUMPS, rung - 1);
        }
        result = judge(profile, rung);
        if (result != Result.UNCLEAR) {
          return new SlopeSurvey(result, rung);
        }
      }
    }
    return new SlopeSurvey(result, Rungs.FIRST);
  }

  /** The same, for an input that may be too weak to show jumps in any but the widest window. */
  static SlopeSurvey amongJumps(IntFunction<@Nullable SlopeProfile> profiles) {
    SlopeSurvey usual = of(profiles);
    if (usual.result.isUnexplained()) {
      return usual;
    }
    SlopeProfile widest = profiles.apply(0);
    boolean jumps =
        widest != null
            && widest.unexplainedGaps() >= MANY_GAPS
            && judge(widest, 0) == Result.MANY_JUMPS;
    return jumps ? new SlopeSurvey(Result.MANY_JUMPS, 0) : usual;
  }

  /** Whether the two or three jumps of a window turn out to be some of many in a wider one. */
  private static boolean startsStaircase(
      SlopeProfile profile, IntFunction<@Nullable SlopeProfile> profiles) {
    int gaps = profile.unexplainedGaps();
    if (gaps < 2 || gaps >= MANY_GAPS) {
      return false;
    }
    SlopeProfile wider = profiles.apply(Rungs.FIRST - 1);
    return wider != null && wider.unexplainedGaps() >= gaps + MANY_GAPS;
  }

  private static Result judge(SlopeProfile profile, int rung) {
    if (profile.slopesAreErratic()) {
      return Result.WRONG_SLOPES;
    }
    int unexplained = profile.unexplainedGaps();
    if (unexplained >= MANY_GAPS) {
      return judgeManyGaps(profile, rung);
    }
    boolean smooth = profile.slopes().scatter() <= SMOOTH * profile.typical() + Double.MIN_NORMAL;
    return unexplained == 0 && smooth ? Result.EXPLAINED : Result.UNCLEAR;
  }

  private static Result judgeManyGaps(SlopeProfile profile, int rung) {
    double[] gaps = profile.gaps();
    double trend = trendIn(gaps);
    if (trend > SIGNIFICANT) {
      return trend > STEADY ? Result.WRONG_SLOPES : Result.MANY_JUMPS;
    }
    double[] sizes = Arrays.stream(gaps).map(Math::abs).sorted().toArray();
    double many = sizes[sizes.length - MANY_GAPS];
    if (many > NOISE * profile.typical()) {
      return rung <= LAST_FOR_JUMPS ? Result.MANY_JUMPS : Result.UNCLEAR;
    }
    // One gap that stands out is a jump, behind which a trend may hide.
    return sizes[sizes.length - 1] < 10 * many ? Result.EXPLAINED : Result.UNCLEAR;
  }

  /** Fisher's F: how much more of the gaps a straight line accounts for than chance would. */
  private static double trendIn(double[] gaps) {
    double largest = Arrays.stream(gaps).map(Math::abs).max().orElseThrow();
    double sum = 0;
    double moment = 0;
    double spread = 0;
    double squares = 0;
    for (int k = 0; k < gaps.length; k++) {
      double gap = gaps[k] / largest;
      double position = k - (gaps.length - 1) / 2.0;
      sum += gap;
      moment += gap * position;
      spread += position * position;
      squares += gap * gap;
    }
    double trend = sum * sum / gaps.length + moment * moment / spread;
    return (trend / 2) / (Math.abs(squares - trend) / (gaps.length - 2));
  }
}
