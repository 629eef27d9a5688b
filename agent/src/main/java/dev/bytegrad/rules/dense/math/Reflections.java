package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/**
 * A QR decomposition in LAPACK's packed form. Q is the product of the reflections {@code I −
 * τ·v·vᵀ}. Each {@code v} begins with a 1, which is left out.
 *
 * @param packed R, and below its diagonal each {@code v}
 * @param scales each {@code τ}. One of 0 stands for a reflection that was skipped.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reflections(Dense packed, double[] scales) {
  /**
   * The handles of this real decomposition of {@code a}. Each reflection must have given its
   * diagonal entry the opposite sign, and a replay stops where that sign changes.
   */
  public Reflections handlesFor(Dense a) {
    double[][] operands = {a.entries()};
    warnOfSkips(a, operands[0]);
    if (Activity.of(operands) == Activity.GRAPH) {
      return formula(a.copy());
    }
    int size = packed.size();
    double[] results = Arrays.copyOf(packed.entries(), size + scales.length);
    System.arraycopy(scales, 0, results, size, scales.length);
    Reflections kept = shaping(results);
    return shaping(
        Blocks.record(
            operands,
            results,
            results.length,
            (shares, weights) ->
                new ReflectionPullback(kept).ofDecomposition(kept.shaping(weights), shares[0])));
  }

  /**
   * The handles of {@code c = Q·b} or {@code c = Qᵀ·b}, from those of this decomposition. All must
   * be the tape's.
   */
  public Dense times(boolean transposed, Dense b, Dense c) {
    double[][] operands = {packed.entries(), scales, b.entries()};
    Reflections kept = new Reflections(packed.real(), Values.real(scales));
    Dense product = c.copy();
    return c.shaping(
        Blocks.record(
            operands,
            product.data,
            (long) packed.size() + product.size(),
            (shares, weights) ->
                new ReflectionPullback(kept).ofProduct(transposed, product, weights, shares)));
  }

  /** The handles of the least-squares solution {@code x}, from the tape's of this decomposition. */
  public Dense solve(Dense b, Dense x, ProductKernel kernel) {
    int n = packed.columns;
    Reflections real = new Reflections(packed.real(), Values.real(scales));
    Dense turned = b.real();
    Blocks.runPlain(() -> new ReflectionPullback(real).applyTransposed(turned));
    Dense top = times(true, b, turned).part(0, 0, n, b.columns);
    return Solves.triangular(packed.part(0, 0, n, n), Triangle.UPPER, top, x, kernel);
  }

  /**
   * Warns, for a program that sees the factors, if the least move would change a reflection's sign.
   *
   * @param scale its real {@code τ}, which is above 1 unless its column begins with 0
   * @param entry one that is active if the reflection is
   */
  public static void warnOfTiedSign(double scale, double entry) {
    if (!(scale > 1) && Values.isActive(entry)) {
      Caveats.warnOfChoice(Concerns.TIED_SIGN, entry);
    }
  }

  private Reflections shaping(double[] both) {
    return new Reflections(
        packed.shaping(both), Arrays.copyOfRange(both, packed.size(), both.length));
  }

  /** A column of zeros is not reflected, but would be after the least move. */
  private void warnOfSkips(Dense a, double[] entries) {
    for (int k = 0; k < Math.min(scales.length, a.rows - 1); k++) {
      if (scales[k] == 0
          && a.part(k + 1, 0, a.rows - k - 1, k + 1).activity() != Activity.PASSIVE) {
        Hazard.of(entries).warn(Concerns.ZERO_COLUMN);
        return;
      }
    }
  }

  private Reflections formula(Dense work) {
    double[] taus = new double[scales.length];
    for (int k = 0; k < taus.length; k++) {
      Dense rest = work.part(k, k, work.rows - k, work.columns - k);
      if (scales[k] != 0) {
        taus[k] = reflect(rest, Math.signum(packed.get(k, k)));
      } else {
        rest.part(1, 0, rest.rows - 1, 1).pin();
      }
    }
    return new Reflections(packed.adopt(work), Values.adopt(scales, taus));
  }

  private static double reflect(Dense a, double sign) {
    double head = a.get(0, 0);
    Values.isAtMost(sign * head, -Double.MIN_VALUE);
    if (Values.real(head) == 0) {
      Values.pin(head);
    }
    double diagonal = sign * Math.sqrt(Scalarwise.dot(a.transposed(), 0, a, 0));
    double tau = (diagonal - head) / diagonal;
    a.set(0, 0, 1);
    for (int i = 1; i < a.rows; i++) {
      a.set(i, 0, Scalarwise.plusTimes(0, a.get(i, 0), 1 / (head - diagonal)));
    }
    for (int j = 1; j < a.columns; j++) {
      double along = tau * Scalarwise.dot(a.transposed(), 0, a, j);
      for (int i = 0; i < a.rows; i++) {
        a.set(i, j, Scalarwise.minusTimes(a.get(i, j), along, a.get(i, 0)));
      }
    }
    a.set(0, 0, diagonal);
    return tau;
  }
}
