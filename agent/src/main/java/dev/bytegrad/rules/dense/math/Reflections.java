package dev.bytegrad.rules.dense.math;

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
            (shares, weights) -> kept.undo(kept.shaping(weights), shares[0])));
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
        Hazard.of(entries).warn(DenseMessages.skippedReflection());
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
    return new Reflections(Scalarwise.adopt(packed, work), Values.adopt(scales, taus));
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

  /** A reflection is its own inverse, so the columns that each one met are found again. */
  private void undo(Reflections adjoint, double[] share) {
    double[][] columns = RowLoops.rowsOf(packed.transposed());
    double[][] bars = RowLoops.rowsOf(adjoint.packed.transposed());
    for (int k = scales.length - 1; k >= 0; k--) {
      if (scales[k] != 0) {
        undoReflection(columns, bars, k, adjoint.scales[k]);
      } else {
        Arrays.fill(bars[k], k + 1, packed.rows, 0);
      }
    }
    RowLoops.store(bars, packed.shaping(share).transposed());
  }

  private void undoReflection(double[][] columns, double[][] bars, int k, double scaleBar) {
    double tau = scales[k];
    double[] v = columns[k];
    double[] vBar = bars[k];
    double diagonal = v[k];
    double diagonalBar = vBar[k];
    double tauBar = scaleBar;
    v[k] = 1;
    for (int j = k + 1; j < columns.length; j++) {
      double along = -RowLoops.dot(v, columns[j], k);
      double alongBar = RowLoops.dot(v, bars[j], k);
      tauBar -= along * alongBar;
      RowLoops.addOne(columns[j], tau * along, v, k);
      RowLoops.addOne(vBar, -tau * along, bars[j], k);
      RowLoops.addOne(vBar, -tau * alongBar, columns[j], k);
      RowLoops.addOne(bars[j], -tau * alongBar, v, k);
    }
    double divisor = -tau * diagonal;
    double divisorBar = -RowLoops.dot(v, vBar, k + 1) / divisor;
    diagonalBar += tauBar * (1 - tau) / diagonal - divisorBar;
    for (int i = k + 1; i < v.length; i++) {
      vBar[i] = vBar[i] / divisor - diagonalBar * tau * v[i];
      v[i] *= divisor;
    }
    vBar[k] = divisorBar - tauBar / diagonal + diagonalBar * (1 - tau);
    v[k] = diagonal * (1 - tau);
  }
}
