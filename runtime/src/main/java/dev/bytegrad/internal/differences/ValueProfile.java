package dev.bytegrad.internal.differences;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of plain calls over a window, and the slope at the origin that they give. */
public final class ValueProfile {
  /** An error below this share of the variation leaves nothing for another window to improve. */
  private static final double PRECISE = 1e-8;

  private static final double SHARP = 1e-4;

  private final Window window;
  private final PolynomialFit fit;
  private final Approximation slope;
  private final double variation;

  ValueProfile(Window window, double[] values) {
    this.window = window;
    fit = new PolynomialFit(window.line().layout(), values);
    // Values that are all 0 may be what rounding has left of a difference.
    slope = fit.size() == 0 ? new Approximation(0, Math.ulp(1.0)) : fit.atOrigin(1);
    var range = Arrays.stream(values).summaryStatistics();
    variation = range.getMax() - range.getMin();
  }

  /** Null if the window leaves the function's domain. */
  public static @Nullable ValueProfile sample(Objective f, Window window) {
    double[] values = new double[NodeLayout.COUNT];
    boolean defined =
        Window.holdsAtEachNode(
            node -> {
              values[node] = f.value(window.node(node));
              return Double.isFinite(values[node]);
            });
    return defined ? new ValueProfile(window, values) : null;
  }

  public Window window() {
    return window;
  }

  /** The slope, for each unit of position. */
  public Approximation slope() {
    return slope;
  }

  /** The partial derivative by an input that moves alone. */
  public Approximation partial(int input) {
    return slope.over(window.reach(input));
  }

  public boolean isPrecise() {
    return slope.error() < PRECISE * variation;
  }

  /** Whether rounding is all that keeps the values off a polynomial. */
  public boolean isExact() {
    return fit.isExact();
  }

  /** Whether the window shows the function's shape, though perhaps through some noise. */
  boolean isSharp() {
    return slope.error() < SHARP * variation;
  }

  /** Whether this and a narrower window show one kink or jump, which must be at the origin. */
  boolean sharesKinkWith(ValueProfile narrower) {
    return fit.missesLike(narrower.fit)
        && !fades(fit.scatter() / window.width(), narrower.fit.scatter() / narrower.window.width());
  }

  /** Whether a flaw in the slope is smaller in a narrower window, as where the slope converges. */
  public static boolean fades(double inWider, double inNarrower) {
    return inNarrower < 0.6 * inWider;
  }

  PolynomialFit fit() {
    return fit;
  }
}
