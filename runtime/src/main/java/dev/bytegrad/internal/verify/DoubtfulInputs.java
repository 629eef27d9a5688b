package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Line;
import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.Rungs;
import dev.bytegrad.internal.differences.SlopeProfile;
import dev.bytegrad.internal.differences.ValueProfile;
import dev.bytegrad.internal.differences.Window;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds the entries of a gradient that differences of values do not precisely confirm. Whole ranges
 * of inputs are cleared at once, so a few such entries among thousands cost few calls.
 */
final class DoubtfulInputs {
  private static final double PRECISE = 1e-8;

  private final Objective f;
  private final Line line;
  private final double[] gradient;
  private final double typical;
  private final BitSet doubtful = new BitSet();

  private DoubtfulInputs(Objective f, Line line, double[] gradient) {
    this.f = f;
    this.line = line;
    this.gradient = gradient;
    Window window = line.window(Rungs.FIRST);
    typical =
        IntStream.range(0, gradient.length)
            .mapToDouble(i -> Math.abs(gradient[i] * window.reach(i)))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
  }

  /** For the gradient at the origin of a line. */
  static BitSet of(Objective f, Line line, double[] gradient) {
    DoubtfulInputs search = new DoubtfulInputs(f, line, gradient);
    search.examine(0, gradient.length);
    return search.doubtful;
  }

  private void examine(int from, int to) {
    if (areConfirmed(from, to)) {
      return;
    }
    if (to - from == 1) {
      doubtful.set(from);
    } else {
      int middle = (from + to) >>> 1;
      examine(from, middle);
      examine(middle, to);
    }
  }

  private boolean areConfirmed(int from, int to) {
    Window window = line.restrictedTo(from, to).window(Rungs.FIRST);
    double claimed = window.slopeOf(gradient);
    if (!Double.isFinite(claimed)
        || IntStream.range(from, to).anyMatch(i -> window.reach(i) == 0)) {
      return false;
    }
    ValueProfile profile = ValueProfile.sample(f, window);
    return profile != null
        && (profile.isExact() || profile.slope().error() <= PRECISE * typical)
        && profile.slope().admits(claimed, SlopeProfile.NEGLIGIBLE / (to - from));
  }
}
