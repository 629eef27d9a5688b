package dev.bytegrad.internal.differences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Estimates one partial derivative from plain calls.
 *
 * <p>No one step suits every input: 1e-9 may be a tiny quantity, or an ordinary one that happens to
 * be near 0. So it tries a whole ladder of steps, and judges each by how well its neighbours agree.
 */
public final class DifferenceEstimator {
  /** Not a power of two, under which rounding errors would repeat and look like convergence. */
  private static final double RATIO = 3.1;

  private static final double LARGEST_STEP = 0.1;
  private static final double SMALLEST_STEP = 1e-14;
  private static final double SMALLEST_STEP_FROM_ZERO = 1e-40;
  private static final double TOLERANCE = 1e-6;

  /** Error estimates are rough, so a derivative may be off by this many of them. */
  private static final double SAFETY = 10;

  /** An estimate with a larger relative error does not even tell the derivative from 0. */
  private static final double MEANINGFUL = 0.02;

  /** A value with its likely error. */
  public record SlopeEstimate(double value, double error) {
    public boolean admits(double derivative) {
      double allowed = Math.max(SAFETY * error, TOLERANCE * Math.abs(value));
      return Math.abs(derivative - value) <= allowed;
    }

    private double relativeError() {
      return value == 0 ? Double.POSITIVE_INFINITY : error / Math.abs(value);
    }
  }

  private static final SlopeEstimate UNKNOWN = new SlopeEstimate(Double.NaN, Double.NaN);

  private final ToDoubleFunction<double[]> f;
  private final double[] x;
  private final int input;
  private final double claimed;
  private final List<SlopeEstimate> estimates = new ArrayList<>();

  private DifferenceEstimator(ToDoubleFunction<double[]> f, double[] x, int input, double claimed) {
    this.f = f;
    this.x = x;
    this.input = input;
    this.claimed = claimed;
  }

  /** The best estimate, or the first accurate one that confirms the claimed derivative. */
  public static SlopeEstimate estimate(
      ToDoubleFunction<double[]> f, double[] x, int input, double claimed) {
    return new DifferenceEstimator(f, x, input, claimed).search();
  }

  private SlopeEstimate search() {
    double size = Math.abs(x[input]);
    if (!Double.isFinite(size)) {
      return UNKNOWN;
    }
    // Steps in proportion to the input come first, since they keep its sign.
    boolean confirmed = descend(LARGEST_STEP * size, SMALLEST_STEP * size);
    if (!confirmed && size < 1) {
      confirmed = descend(LARGEST_STEP, Math.max(size / 1000, SMALLEST_STEP_FROM_ZERO));
    }
    if (confirmed) {
      return estimates.get(estimates.size() - 1);
    }
    return estimates.stream()
        .filter(estimate -> estimate.relativeError() < MEANINGFUL)
        .min(Comparator.comparingDouble(SlopeEstimate::relativeError))
        .or(() -> estimates.stream().min(Comparator.comparingDouble(SlopeEstimate::error)))
        .orElse(UNKNOWN);
  }

  /** Collects estimates from ever smaller steps, and stops early if one confirms the claim. */
  private boolean descend(double largest, double smallest) {
    double coarse = Double.NaN;
    double previous = Double.NaN;
    for (double step = largest; step > smallest; step /= RATIO) {
      SlopeEstimate fine = centralDifference(step);
      // Richardson extrapolation removes the error that goes with the square of the step.
      double value = fine.value + (fine.value - coarse) / (RATIO * RATIO - 1);
      SlopeEstimate estimate = new SlopeEstimate(value, Math.abs(value - previous) + fine.error);
      if (Double.isFinite(estimate.error)) {
        estimates.add(estimate);
        if (estimate.relativeError() < TOLERANCE / SAFETY && estimate.admits(claimed)) {
          return true;
        }
      }
      coarse = fine.value;
      previous = value;
    }
    return false;
  }

  /** The difference quotient, with the error that rounding the two values causes. */
  private SlopeEstimate centralDifference(double step) {
    double above = x[input] + step;
    double below = x[input] - step;
    double high = valueAt(above);
    double low = valueAt(below);
    double width = above - below;
    return new SlopeEstimate((high - low) / width, (Math.ulp(high) + Math.ulp(low)) / width);
  }

  private double valueAt(double coordinate) {
    double[] point = x.clone();
    point[input] = coordinate;
    try {
      return f.applyAsDouble(point);
    } catch (RuntimeException outsideTheDomain) {
      return Double.NaN;
    }
  }
}
