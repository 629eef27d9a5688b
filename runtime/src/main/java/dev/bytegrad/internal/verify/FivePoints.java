package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Objective;
import dev.bytegrad.internal.differences.SlopeProfile;

/**
 * The recording at a point, and four more on a line through it. Their highest divided differences
 * vanish for a smooth function with right derivatives. Slopes are for each step along the line.
 */
final class FivePoints {
  private static final int COUNT = 5;

  /** The noise of a gradient whose terms cancel, as a share of a typical entry. */
  private static final double CANCELLATION = 1e-13;

  /** Near a pole each difference is at most this share of the last. At a kink it is no smaller. */
  private static final double STILL_CONVERGING = 0.1;

  private final int[] steps;
  private final double[] step;
  private final double[] values = new double[COUNT];
  private final double[] slopes = new double[COUNT];
  private final double[][] gradients = new double[COUNT][];

  /** The sum over the inputs of what each adds to the slope at the last point, without signs. */
  private double effects;

  private double valueRounding;
  private double largestMiss;

  /**
   * Records at the other four points.
   *
   * @param steps the steps to each point: first 0, and the most last
   * @param spare four arrays for gradients
   */
  FivePoints(
      Objective f, Claim claim, double[] direction, double width, int[] steps, double[][] spare) {
    this.steps = steps;
    double[] x = claim.x();
    double length = width / steps[COUNT - 1];
    step = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      step[i] = (x[i] + length * direction[i]) - x[i];
    }
    values[0] = claim.value();
    gradients[0] = claim.gradient();
    double[] point = new double[x.length];
    for (int k = 1; k < COUNT; k++) {
      double count = steps[k];
      for (int i = 0; i < x.length; i++) {
        point[i] = x[i] + count * step[i];
      }
      gradients[k] = spare[k - 1];
      values[k] = f.valueAndGradient(point, gradients[k]);
    }
    sumOverInputs(x);
  }

  /** The mean of what one input adds to the slope. */
  double typical() {
    return effects / step.length;
  }

  /**
   * The amount by which all recorded slopes would have to be off to explain the values, beyond what
   * rounding can. It is Hermite's divided difference of order 9, and NaN if anything is not finite.
   */
  double gap() {
    double[] weights = dividedDifference(0);
    double sum = 0;
    double slopeWeights = 0;
    double valueWeights = 0;
    for (int k = 0; k < COUNT; k++) {
      double ofSlope = weights[k] * weights[k];
      double ofValue = 0;
      for (int j = 0; j < COUNT; j++) {
        ofValue -= j == k ? 0 : 2 * ofSlope / (steps[k] - steps[j]);
      }
      sum += ofSlope * slopes[k] + ofValue * (values[k] - values[0]);
      slopeWeights += ofSlope;
      valueWeights += Math.abs(ofValue);
    }
    double gap = (Math.abs(sum) - valueWeights * valueRounding) / slopeWeights;
    return Double.isFinite(gap) ? gap : Double.NaN;
  }

  /** How far the values are from a cubic, as a slope. */
  double valueRoughness() {
    double[] weights = dividedDifference(0);
    double sum = 0;
    for (int k = 0; k < COUNT; k++) {
      sum += weights[k] * (values[k] - values[0]);
    }
    return Math.abs(sum) / steps[COUNT - 1];
  }

  /**
   * How large a gap the curvature that the other four gradients show can cause. It falls off
   * quickly for an entry that is nearly a parabola, since higher differences do.
   */
  double gapOfCurvature() {
    double[] weights = dividedDifference(1);
    double squares = 0;
    for (int i = 0; i < step.length; i++) {
      double roughness = Math.abs(combined(weights, i));
      double size = sizeOf(i);
      if (size > 0) {
        double gap = roughness * Math.min(1, 30 * roughness / size) * step[i] / effects;
        squares += gap * gap;
      }
    }
    return 3 * effects * Math.sqrt(squares);
  }

  /** How large a gap the entries can cause that fall off steeply from the point, as from a pole. */
  double gapOfSpikes() {
    double gap = 0;
    for (int i = 0; i < step.length; i++) {
      double atPoint = Math.abs(gradients[0][i]);
      if (atPoint > 2 * Math.max(Math.abs(gradients[1][i]), Math.abs(gradients[COUNT - 1][i]))) {
        gap += atPoint * Math.abs(step[i]);
      }
    }
    return gap;
  }

  /** Whether each entry of the first gradient lies on the cubic through those of the others. */
  boolean gradientsLineUp(double tolerance, double typicalFurtherOut) {
    double[] weights = dividedDifference(0);
    double noise = CANCELLATION * (typical() + typicalFurtherOut);
    double[] others = dividedDifference(1);
    double scale = 1 / Math.abs(weights[0]);
    for (int i = 0; i < step.length; i++) {
      double miss = scale * Math.abs(combined(weights, i));
      double excess = (miss - tolerance * sizeOf(i)) * Math.abs(step[i]) - noise;
      if (!(excess <= 0 || miss <= STILL_CONVERGING * Math.abs(combined(others, i)))) {
        return false;
      }
      largestMiss = miss > largestMiss ? miss : largestMiss;
    }
    return true;
  }

  /** The largest distance of an entry from its cubic, once the gradients have lined up. */
  double largestMiss() {
    return largestMiss;
  }

  /**
   * The weights of the highest divided difference of the points from one on. Their sizes sum to 1.
   */
  private double[] dividedDifference(int first) {
    double[] weights = new double[COUNT];
    double total = 0;
    for (int k = first; k < COUNT; k++) {
      weights[k] = 1;
      for (int j = first; j < COUNT; j++) {
        weights[k] /= j == k ? 1 : steps[k] - steps[j];
      }
      total += Math.abs(weights[k]);
    }
    for (int k = first; k < COUNT; k++) {
      weights[k] /= total;
    }
    return weights;
  }

  private double combined(double[] weights, int input) {
    return weights[0] * gradients[0][input]
        + weights[1] * gradients[1][input]
        + weights[2] * gradients[2][input]
        + weights[3] * gradients[3][input]
        + weights[4] * gradients[4][input];
  }

  private double sizeOf(int input) {
    return (Math.abs(gradients[1][input]) + Math.abs(gradients[COUNT - 1][input])) / 2;
  }

  /** One pass with separate sums, since each pass costs a good part of a cheap gradient. */
  private void sumOverInputs(double[] x) {
    double slope0 = 0;
    double slope1 = 0;
    double slope2 = 0;
    double slope3 = 0;
    double slope4 = 0;
    double allEffects = 0;
    double terms = Math.abs(values[0]) + Math.abs(values[COUNT - 1]);
    for (int i = 0; i < step.length; i++) {
      double last = gradients[4][i];
      slope0 += gradients[0][i] * step[i];
      slope1 += gradients[1][i] * step[i];
      slope2 += gradients[2][i] * step[i];
      slope3 += gradients[3][i] * step[i];
      slope4 += last * step[i];
      allEffects += Math.abs(last * step[i]);
      terms += Math.abs(last * x[i]);
    }
    System.arraycopy(new double[] {slope0, slope1, slope2, slope3, slope4}, 0, slopes, 0, COUNT);
    effects = allEffects;
    valueRounding = SlopeProfile.roundingOf(terms / 2, step.length);
  }
}
