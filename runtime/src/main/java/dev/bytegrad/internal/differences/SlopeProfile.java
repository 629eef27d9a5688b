package dev.bytegrad.internal.differences;

import static dev.bytegrad.internal.differences.NodeLayout.COUNT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values and the recorded slopes over a window. Where the slopes are right, their integral
 * explains the values.
 */
public final class SlopeProfile {
  /** A difference between slopes that is less than this share of a typical one does not count. */
  public static final double NEGLIGIBLE = 1e-10;

  /** Approximations that meet at a point, as in most special functions, jump by less than this. */
  private static final double NEGLIGIBLE_JUMP = 1e-7;

  /** The most that a special case may put the value off, as a share of its size and slope. */
  private static final double SPECIAL_VALUE = 1e-2;

  /** Samples of a fast wave can lie near a polynomial by chance, but hardly ever this near. */
  private static final double SWING = 10;

  private final ValueProfile values;
  private final NodeLayout layout;
  private final PolynomialFit slopes;
  private final double typical;
  private final double rounding;

  /** Each value, less the integral of the slopes from the origin. */
  private final double[] unexplained = new double[COUNT];

  private SlopeProfile(Window window, double[] samples, double[][] gradients) {
    layout = window.line().layout();
    values = new ValueProfile(window, samples);
    slopes =
        new PolynomialFit(layout, Arrays.stream(gradients).mapToDouble(window::slopeOf).toArray());
    Arrays.setAll(unexplained, node -> samples[node] - slopes.integralTo(node));
    double[] origin = window.line().origin();
    double effects = 0;
    double terms = values.fit().size();
    int moving = 0;
    for (int i = 0; i < origin.length; i++) {
      double partial = Math.max(Math.abs(gradients[0][i]), Math.abs(gradients[COUNT - 1][i]));
      terms += Double.isFinite(partial) ? partial * Math.abs(origin[i]) : 0;
      if (window.reach(i) != 0) {
        effects += partial * Math.abs(window.reach(i));
        moving++;
      }
    }
    typical = effects / Math.max(1, moving);
    rounding = roundingOf(terms, origin.length);
  }

  /** Null if the window leaves the function's domain, or a slope is not finite. */
  static @Nullable SlopeProfile sample(Objective f, Window window) {
    return sample(f, window, new double[COUNT][window.line().origin().length]);
  }

  /** The same, and leaves the gradient of each node in {@code gradients}. */
  public static @Nullable SlopeProfile sample(Objective f, Window window, double[][] gradients) {
    double[] samples = new double[COUNT];
    boolean defined =
        Window.holdsAtEachNode(
            node -> {
              samples[node] = f.valueAndGradient(window.node(node), gradients[node]);
              return Double.isFinite(samples[node] + window.slopeOf(gradients[node]));
            });
    return defined ? new SlopeProfile(window, samples, gradients) : null;
  }

  /** The rounding error to expect of a value with so many inputs, whose terms add up to a size. */
  public static double roundingOf(double size, int inputs) {
    return Math.ulp(size) * (16 + Math.sqrt(inputs) / 2);
  }

  public Window window() {
    return values.window();
  }

  public PolynomialFit slopes() {
    return slopes;
  }

  /** The mean size of what one input adds to the slope. */
  public double typical() {
    return typical;
  }

  double valueScatter() {
    return values.fit().scatter();
  }

  /** The largest magnitude among the values. */
  public double valueSize() {
    return values.fit().size();
  }

  /**
   * By how much the value at the origin is off the values on either side. It is 0 if noise or a
   * wrong slope explains that, and if the value is NaN.
   */
  public double jumpAt(double value) {
    double drift = median(gaps());
    int after = layout.nearest();
    double jump = 0;
    for (int node = Math.max(0, after - 1); node <= after; node++) {
      jump = Math.max(jump, Math.abs(unexplained[node] - drift * layout.position(node) - value));
    }
    double noise = median(Arrays.stream(gaps()).map(gap -> Math.abs(gap - drift)).toArray());
    double explained = 2 * noise + slopes.scatter() + rounding;
    return jump > explained + NEGLIGIBLE_JUMP * typical / window().width() ? jump : 0;
  }

  /**
   * Whether the values run on through the origin, given its value and recorded slope. A special
   * case with a wrong slope puts the value off a little too, unless the origin is its middle.
   */
  public boolean runsThrough(double value, double slope) {
    double gap = Math.abs(slope - slopes.at(0)) * layout.position(layout.nearest());
    double size = valueSize() + typical / window().width();
    double allowed = Double.isNaN(gap) ? 0 : Math.min(gap, SPECIAL_VALUE * size);
    return sidesMeet() && jumpAt(value) <= allowed;
  }

  /** The slope at the origin of what the recorded slopes leave unexplained. */
  Approximation bias() {
    return new PolynomialFit(layout, unexplained).atOrigin(1);
  }

  private boolean sidesMeet() {
    int after = layout.nearest();
    return after == 0 || jumpAt((unexplained[after - 1] + unexplained[after]) / 2) == 0;
  }

  /** For each interval between two nodes, the slope of the values less the recorded slope. */
  double[] gaps() {
    double[] gaps = new double[COUNT - 1];
    Arrays.setAll(gaps, k -> (unexplained[k + 1] - unexplained[k]) / length(k));
    return gaps;
  }

  /** How many gaps are too large for rounding, or for what the slopes may do between nodes. */
  public int unexplainedGaps() {
    double[] gaps = gaps();
    double allowed = SWING * slopes.swing() + NEGLIGIBLE * typical;
    int count = 0;
    for (int k = 0; k < gaps.length; k++) {
      if (Math.abs(gaps[k]) > allowed + rounding / length(k)) {
        count++;
      }
    }
    return count;
  }

  /** Whether the slopes scatter where the values are smooth, as an adaptive solver's may. */
  boolean slopesAreErratic() {
    double valueError = values.slope().error();
    return values.isPrecise() && slopes.scatter() > 100 * valueError + NEGLIGIBLE * typical;
  }

  static double median(double[] numbers) {
    return Arrays.stream(numbers).sorted().toArray()[numbers.length / 2];
  }

  private double length(int interval) {
    return layout.position(interval + 1) - layout.position(interval);
  }
}
