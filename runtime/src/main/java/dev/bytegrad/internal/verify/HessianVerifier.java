package dev.bytegrad.internal.verify;

import static dev.bytegrad.internal.differences.NodeLayout.ONE_SIDE;

import dev.bytegrad.internal.differences.Approximation;
import dev.bytegrad.internal.differences.DifferenceEstimator;
import dev.bytegrad.internal.differences.Line;
import dev.bytegrad.internal.differences.PartialClaim;
import dev.bytegrad.internal.differences.PartialDifference;
import dev.bytegrad.internal.differences.SecondDifferences;
import dev.bytegrad.internal.differences.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Verifies a Hessian as the gradient of a {@link WeightedGradient}. That leaves out the inputs
 * whose recorded partial derivatives cannot be trusted, and their block comes from values alone.
 */
final class HessianVerifier {
  /** Up to here, differences for all inputs cost little more than finding those that need them. */
  private static final int FEW_INPUTS = 8;

  /** How far from the point a wrong partial derivative shows that happens to be right at it. */
  private static final double ASIDE = 0.3 * InwardDirection.ROOM;

  private static final double TOLERANCE = 1e-6;

  private final ProbedFunction f;
  private final GradientConclusion first;
  private final Directions directions;
  private final double[] x;
  private final double[][] hessian;
  private final BitSet concerned = new BitSet();
  private Diagnosis diagnosis = Diagnosis.RIGHT;
  private double error;

  /** Takes over the recorded Hessian. */
  HessianVerifier(
      ProbedFunction f, GradientConclusion first, Directions directions, double[][] recorded) {
    this.f = f;
    this.first = first;
    this.directions = directions.shortened();
    x = first.claim().x();
    hessian = recorded;
  }

  HessianConclusion verify() {
    if (first.diagnosis().isNotSmooth()) {
      return notSmooth(first);
    }
    BitSet untrusted = untrustedInputs();
    if (untrusted.cardinality() < x.length) {
      double[] weights = directions.weights();
      untrusted.stream().forEach(input -> weights[input] = 0);
      GradientVerifier verifier = verifierOf(new WeightedGradient(f, weights));
      if (verifier.verifyByGradients() || canDifferenceGradients(verifier)) {
        GradientConclusion product = verifier.verifyByValues();
        if (product.diagnosis().isNotSmooth()) {
          return notSmooth(product);
        }
        correctRows(product, weights);
      } else {
        untrusted.set(0, x.length);
      }
    }
    takeSecondDifferences(untrusted);
    return new HessianConclusion(diagnosis, hessian, error, concerned);
  }

  private HessianConclusion notSmooth(GradientConclusion reason) {
    return new HessianConclusion(reason.diagnosis(), hessian, reason.error(), reason.concerned());
  }

  private BitSet untrustedInputs() {
    BitSet untrusted = new BitSet();
    if (!first.slopesMislead()) {
      return untrusted;
    }
    untrusted.set(0, x.length);
    if (x.length <= FEW_INPUTS) {
      return untrusted;
    }
    double[] inward = new InwardDirection(f, x, directions).find();
    double[] aside = new double[x.length];
    Arrays.setAll(aside, i -> x[i] + ASIDE * inward[i]);
    double[] gradient = new double[x.length];
    if (Double.isFinite(f.valueAndGradient(aside, gradient))) {
      untrusted = DoubtfulInputs.of(f, new Line(aside, inward, ONE_SIDE), gradient);
      first.estimates().keySet().forEach(untrusted::set);
    }
    return untrusted;
  }

  /**
   * While one input moves alone, a special case of the others lasts, and gradients stay wrong. So
   * values are safer, unless they take too many calls or the kinks of a simulation hide in them.
   */
  private boolean canDifferenceGradients(GradientVerifier verifier) {
    return x.length > InwardDirection.FEW_INPUTS
        || (verifier.isAmongJumps() && first.diagnosis() == Diagnosis.RIGHT);
  }

  private GradientVerifier verifierOf(WeightedGradient sum) {
    double[] product = Arrays.stream(hessian).mapToDouble(sum::sumOf).toArray();
    // If the gradient had to be corrected, the recorded sum has no value at x that fits it.
    double value = first.diagnosis() == Diagnosis.RIGHT ? sum.sumOf(first.gradient()) : Double.NaN;
    return new GradientVerifier(sum, new Claim(x, value, product), directions);
  }

  private void correctRows(GradientConclusion product, double[] weights) {
    diagnosis = product.diagnosis();
    concerned.or(product.concerned());
    error = product.error() / Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    NearbyGradients nearby = product.repairedFrom();
    if (nearby != null) {
      takeLimits(nearby, product.concerned());
    }
    for (PartialDifference difference : product.estimates().values()) {
      double[] column = difference.applyTo(this::gradientAt);
      for (int row = 0; row < x.length; row++) {
        if (weights[row] != 0) {
          set(row, difference.input(), column[row]);
        }
      }
    }
  }

  /** Replaces some rows and columns with the limit of the Hessians in a window. */
  private void takeLimits(NearbyGradients nearby, BitSet rows) {
    // Other points than before, for which a cache would answer with constants.
    Window window = nearby.window().times(0.95);
    double[] weights = nearby.profile().slopes().weights(0);
    rows.stream().forEach(row -> Arrays.fill(hessian[row], 0));
    for (int node = 0; node < weights.length; node++) {
      double[][] sample = f.recordGraph(window.node(node)).hessian();
      for (int row : rows.stream().toArray()) {
        for (int column = 0; column < x.length; column++) {
          hessian[row][column] += weights[node] * sample[row][column];
        }
      }
    }
    for (int row : rows.stream().toArray()) {
      for (int column = 0; column < x.length; column++) {
        hessian[column][row] = hessian[row][column];
      }
    }
  }

  private double[] gradientAt(double[] point) {
    double[] gradient = new double[point.length];
    if (Double.isNaN(f.valueAndGradient(point, gradient))) {
      Arrays.fill(gradient, Double.NaN);
    }
    return gradient;
  }

  private void takeSecondDifferences(BitSet inputs) {
    List<PartialDifference> firsts = new ArrayList<>();
    List<Approximation> pure = new ArrayList<>();
    for (int input : inputs.stream().toArray()) {
      PartialDifference slope = first.estimates().get(input);
      if (slope == null) {
        slope =
            DifferenceEstimator.estimate(
                f, x, new PartialClaim(input, first.gradient()[input], false));
      }
      if (slope != null) {
        Approximation own = SecondDifferences.pure(f, slope);
        offer(input, input, own);
        for (int k = 0; k < firsts.size(); k++) {
          PartialDifference other = firsts.get(k);
          offer(input, other.input(), SecondDifferences.mixed(f, slope, own, other, pure.get(k)));
        }
        firsts.add(slope);
        pure.add(own);
      }
    }
  }

  /** A recorded entry stays if the estimate admits it, unless its gradient was already wrong. */
  private void offer(int row, int column, Approximation estimate) {
    boolean wrongBefore =
        first.estimates().containsKey(row) || first.estimates().containsKey(column);
    error = Math.max(error, estimate.isKnown() ? estimate.margin() : Double.POSITIVE_INFINITY);
    if (wrongBefore || !estimate.admits(hessian[row][column], TOLERANCE)) {
      set(row, column, estimate.value());
      concerned.set(row);
      concerned.set(column);
      diagnosis = diagnosis.or(Diagnosis.WRONG_ALL_AROUND);
    }
  }

  private void set(int row, int column, double entry) {
    hessian[row][column] = entry;
    hessian[column][row] = entry;
  }
}
