package dev.bytegrad.internal.verify;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.internal.refusal.Refusals;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One function at one point: its gradient, verified at once, and the way to its Hessian. */
public final class Verification {
  /** A refusal says what to do. With more inputs, that is better than differences for each. */
  private static final int MOST_UNRECORDED_INPUTS = 1000;

  private final ProbedFunction f;
  private final List<RecordedWarning> warnings = new ArrayList<>();
  private final Directions directions;
  private final GradientConclusion gradient;
  private @Nullable String refusal;

  public Verification(ToDoubleFunction<double[]> function, double[] x) {
    ProbedFunction recorded = new ProbedFunction(function);
    recorded.requireOutermost(x);
    requireFinite(x);
    Claim claim = claimOf(recorded, x.clone());
    f = refusal == null ? recorded : recorded.withoutGradients();
    directions = Directions.around(claim);
    GradientVerifier verifier = new GradientVerifier(f, claim, directions);
    gradient = refusal == null ? verifier.verify() : verifier.estimateAll();
  }

  public GradientConclusion gradient() {
    return gradient;
  }

  /** Those of the recording at the point. */
  public List<RecordedWarning> warnings() {
    return warnings;
  }

  /** Why the function could not be recorded, if it could not. */
  public @Nullable String refusal() {
    return refusal;
  }

  /** Verifies the Hessian anew. */
  public HessianConclusion hessian() {
    double[] x = gradient.claim().x();
    f.requireOutermost(x);
    DenseMatrices.requireFits(x.length, x.length, DenseMatrices.SPARSE_HESSIAN);
    return new HessianVerifier(f, gradient, directions, recordedHessian(x)).verify();
  }

  private Claim claimOf(ProbedFunction function, double[] x) {
    double[] recorded = new double[x.length];
    try {
      return new Claim(x, function.recordGradient(x, recorded, warnings::addAll), recorded);
    } catch (RuntimeException e) {
      if (!Refusals.isRefusal(e) || x.length > MOST_UNRECORDED_INPUTS) {
        throw e;
      }
      refusal = e.getMessage();
      Arrays.fill(recorded, Double.NaN);
      return new Claim(x, function.call(x), recorded);
    }
  }

  /** NaN where there is none. A gradient that was given by hand may have no derivative. */
  private double[][] recordedHessian(double[] x) {
    try {
      if (refusal == null) {
        return f.recordGraph(x).hessian();
      }
    } catch (RuntimeException e) {
      if (!Refusals.isRefusal(e) || x.length > MOST_UNRECORDED_INPUTS) {
        throw e;
      }
    }
    double[][] unknown = DenseMatrices.zeros(x.length, x.length, DenseMatrices.SPARSE_HESSIAN);
    Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
    return unknown;
  }

  private static void requireFinite(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i])) {
        throw new IllegalArgumentException(VerificationText.notFinite(i, x[i]));
      }
    }
  }
}
