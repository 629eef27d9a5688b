package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.PartialDifference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A verified gradient. It starts as the recorded one, and each stage enters what it finds. */
public final class GradientConclusion {
  private final Claim claim;
  private final BitSet concerned = new BitSet();
  private final Map<Integer, PartialDifference> estimates = new HashMap<>();
  private Diagnosis diagnosis = Diagnosis.RIGHT;
  private double[] gradient;
  private double error;
  private @Nullable NearbyGradients repairedFrom;
  private boolean slopesMislead;

  GradientConclusion(Claim claim) {
    this.claim = claim;
    gradient = claim.gradient();
  }

  public Claim claim() {
    return claim;
  }

  public Diagnosis diagnosis() {
    return diagnosis;
  }

  /** Not a copy. */
  public double[] gradient() {
    return diagnosis.isNotSmooth() ? claim.gradient() : gradient;
  }

  /** The likely error of the least certain entry. */
  public double error() {
    return diagnosis.isNotSmooth() ? Double.POSITIVE_INFINITY : error;
  }

  /** The inputs whose entries were replaced, or along which the function is not smooth. */
  BitSet concerned() {
    return concerned;
  }

  /** The differences that replaced an entry, by input. */
  Map<Integer, PartialDifference> estimates() {
    return estimates;
  }

  /** The window whose limit replaced some entries. */
  @Nullable NearbyGradients repairedFrom() {
    return repairedFrom;
  }

  /** Whether the gradients that are recorded near the point cannot be relied on. */
  boolean slopesMislead() {
    return slopesMislead;
  }

  void distrustSlopes() {
    slopesMislead = true;
  }

  void allowFor(double likelyError) {
    error = Math.max(error, likelyError);
  }

  void take(GradientLimit limit) {
    NearbyGradients nearby = limit.nearby();
    if (nearby == null || !limit.exists()) {
      return;
    }
    allowFor(Arrays.stream(nearby.errors()).filter(Double::isFinite).max().orElse(0));
    limit.inputs().stream()
        .forEach(i -> replace(i, nearby.limits()[i], Diagnosis.WRONG_AT_THE_POINT));
    repairedFrom = limit.repairs() ? nearby : null;
  }

  void take(PartialDifference difference, Diagnosis reason) {
    estimates.put(difference.input(), difference);
    replace(difference.input(), difference.derivative().value(), reason);
  }

  void markNotSmooth(Diagnosis reason, BitSet inputs) {
    if (!diagnosis.isNotSmooth()) {
      concerned.clear();
    }
    concerned.or(inputs);
    diagnosis = diagnosis.or(reason);
  }

  private void replace(int input, double derivative, Diagnosis reason) {
    if (diagnosis == Diagnosis.RIGHT) {
      gradient = gradient.clone();
    }
    gradient[input] = derivative;
    concerned.set(input);
    diagnosis = diagnosis.or(reason);
  }
}
