package dev.bytegrad.internal.differences;

import static dev.bytegrad.internal.differences.NodeLayout.COUNT;
import static dev.bytegrad.internal.differences.OrthonormalPolynomials.HIGHEST_DEGREE;
import static dev.bytegrad.internal.differences.OrthonormalPolynomials.dot;

/**
 * Least-squares polynomials through the samples of one window. What they leave over measures noise,
 * kinks and unresolved curvature alike, so each result comes with an error.
 */
public final class PolynomialFit {
  /** The two degrees above this one serve only to judge it. */
  private static final int DEGREE = HIGHEST_DEGREE - 2;

  /** Toward a root at the end of a domain, each further degree closes just a part of the gap. */
  private static final double EXTRAPOLATION = 8;

  private static final double SAME_SHAPE = 0.999;
  private static final double ROUNDING = 0.5;

  private final NodeLayout layout;
  private final OrthonormalPolynomials basis;
  private final double offset;
  private final double size;

  /** An ulp of the largest sample. The arrays count in it, so that no square overflows. */
  private final double unit;

  private final double[] coefficients = new double[HIGHEST_DEGREE + 1];
  private final double[] scatters = new double[DEGREE + 1];
  private final double[] residuals = new double[COUNT];

  public PolynomialFit(NodeLayout layout, double[] samples) {
    this.layout = layout;
    basis = layout.polynomials();
    offset = samples[layout.nearest()];
    double largest = 0;
    for (double sample : samples) {
      largest = Math.max(largest, Math.abs(sample));
    }
    size = largest;
    unit = Math.ulp(largest);
    for (int k = 0; k < COUNT; k++) {
      residuals[k] = (samples[k] - offset) / unit;
    }
    for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
      coefficients[degree] = dot(residuals, basis.atNodes(degree));
      if (degree <= DEGREE) {
        subtract(degree);
      }
    }
  }

  /** The value or a derivative at the origin, by the degree that gives the least error. */
  public Approximation atOrigin(int order) {
    int degree = bestDegree(order);
    double value = unit * sum(basis.atOrigin(order), degree);
    return new Approximation(order == 0 ? offset + value : value, unit * error(order, degree));
  }

  /** What each sample counts for in {@link #atOrigin}. */
  public double[] weights(int order) {
    double[] weights = new double[COUNT];
    for (int degree = bestDegree(order); degree >= 0; degree--) {
      for (int k = 0; k < COUNT; k++) {
        weights[k] += basis.atOrigin(order)[degree] * basis.atNodes(degree)[k];
      }
    }
    return weights;
  }

  public double at(double position) {
    return offset + unit * sum(basis.at(position), DEGREE);
  }

  /** The integral from the origin to a node. */
  double integralTo(int node) {
    return offset * layout.position(node) + unit * sum(basis.integralsToNode(node), DEGREE);
  }

  /** The largest magnitude among the samples. */
  public double size() {
    return size;
  }

  /** How far the samples typically lie from the polynomial. */
  public double scatter() {
    return unit * scatters[DEGREE];
  }

  /** How far the polynomial may be off between the nodes, where its highest degrees swing. */
  double swing() {
    return unit * Math.max(scatters[DEGREE], scatters[DEGREE - 2]);
  }

  /** Whether rounding is all that keeps the samples off the polynomial. */
  boolean isExact() {
    return scatters[DEGREE] <= 8 * ROUNDING;
  }

  /**
   * Whether both fits miss their samples in the same pattern. A kink or a singularity at the origin
   * looks the same in windows of any width, and noise does not.
   */
  public boolean missesLike(PolynomialFit other) {
    double lengths = Math.sqrt(dot(residuals, residuals) * dot(other.residuals, other.residuals));
    return !isExact() && !other.isExact() && dot(residuals, other.residuals) > SAME_SHAPE * lengths;
  }

  private void subtract(int degree) {
    double[] polynomial = basis.atNodes(degree);
    for (int k = 0; k < COUNT; k++) {
      residuals[k] -= coefficients[degree] * polynomial[k];
    }
    double variance = dot(residuals, residuals) / (COUNT - degree - 1);
    scatters[degree] = Math.max(ROUNDING, Math.sqrt(variance));
  }

  private int bestDegree(int order) {
    int best = order;
    double least = Double.POSITIVE_INFINITY;
    for (int degree = order; degree <= DEGREE; degree++) {
      double error = error(order, degree);
      if (error < least) {
        best = degree;
        least = error;
      }
    }
    return best;
  }

  /** The larger of the standard error and of what the next two degrees would change. */
  private double error(int order, int degree) {
    double[] factors = basis.atOrigin(order);
    double gain = 0;
    for (int lower = 0; lower <= degree; lower++) {
      gain += factors[lower] * factors[lower];
    }
    double next = factors[degree + 1] * coefficients[degree + 1];
    double second = factors[degree + 2] * coefficients[degree + 2];
    double truncation = Math.max(Math.abs(next), Math.abs(next + second));
    if (layout == NodeLayout.ONE_SIDE && standsOut(degree + 1)) {
      truncation *= EXTRAPOLATION;
    }
    return Math.max(hiddenNoise(degree) * scatters[degree] * Math.sqrt(gain), truncation);
  }

  /** Whether a coefficient is far larger than what even the highest degree leaves over. */
  private boolean standsOut(int degree) {
    double left = dot(residuals, residuals);
    for (int higher = DEGREE + 1; higher <= HIGHEST_DEGREE; higher++) {
      left -= coefficients[higher] * coefficients[higher];
    }
    double variance = left / (COUNT - HIGHEST_DEGREE - 1);
    return coefficients[degree] * coefficients[degree] > 100 * variance;
  }

  /**
   * The noise of a simulation is a random walk, most of which a fit takes for signal. The standard
   * error falls short of the real one by about this factor.
   */
  private static double hiddenNoise(int degree) {
    return 2 + 6.0 / (degree + 1);
  }

  private double sum(double[] factors, int highest) {
    double sum = 0;
    for (int degree = 0; degree <= highest; degree++) {
      sum += coefficients[degree] * factors[degree];
    }
    return sum;
  }
}
