package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.recorder.ValueProbe;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/**
 * Warns if the results depend on what has no derivative where values are repeated: on one of them
 * alone, or on which vectors were chosen for them. Sums over all of them, and the space of their
 * vectors, have derivatives.
 */
final class TieProbe implements ValueProbe {
  /** A difference of adjoints counts from this share of the largest. */
  private static final double MATTERS = 1e-7;

  private final Spectrum spectrum;
  private final Spacing spacing;
  private final boolean singular;
  private final Hazard hazard;
  private final int order;

  private TieProbe(Spectrum spectrum, boolean singular, double[] handles) {
    this.spectrum = spectrum;
    this.singular = singular;
    spacing = new Spacing(spectrum.values());
    hazard = Hazard.of(handles);
    order = Values.demand(handles).order();
  }

  /** The handles of a real spectrum, which are watched if it needs that. */
  static double[] watch(Spectrum spectrum, boolean singular, double[] handles) {
    Spacing spacing = new Spacing(spectrum.values());
    boolean hasFreeVectors = spectrum.sides()[0].columns > spectrum.values().length + 1;
    return spacing.hasTies() || (singular && spacing.hasZero()) || hasFreeVectors
        ? Hazard.probed(handles, new TieProbe(spectrum, singular, handles))
        : handles;
  }

  /**
   * The handle of a repeated value follows a diagonal entry of the block that the values share. The
   * rest of that block counts in a function of the matrix, and in any second derivative.
   */
  @Override
  public void reached(double[] marks) {
    Spectrum used = spectrum.shaping(marks);
    for (int i = 0; i < used.values().length; i++) {
      if (used.values()[i] != 0 && (spacing.isRepeated(i) || isLost(i))) {
        boolean hasVectors = false;
        for (Dense side : used.sides()) {
          hasVectors |= largestIn(side, i) != 0;
        }
        warnIf(order > 1 || hasVectors, i);
      }
    }
  }

  @Override
  public void weighed(double[] adjoints) {
    Spectrum bar = spectrum.shaping(adjoints);
    int count = bar.values().length;
    double ofValues = MATTERS * Spacing.largest(bar.values());
    double ofVectors =
        MATTERS * Spacing.largest(Arrays.copyOfRange(adjoints, count, adjoints.length));
    for (int i = 0; i < count; i++) {
      warnIf(isZero(i) && Math.abs(bar.values()[i]) > ofValues, i);
      for (int j = 0; j < i; j++) {
        if (spacing.areTied(i, j)) {
          warnIf(Math.abs(bar.values()[i] - bar.values()[j]) > ofValues, i);
          warnIf(pairTurn(bar, i, j) > ofVectors, i);
        }
      }
    }
    if (singular) {
      weighNullVectors(bar, ofVectors);
    }
  }

  /** Vectors beyond the values are any basis of what is left, which a value of 0 makes jump. */
  private void weighNullVectors(Spectrum bar, double limit) {
    int count = bar.values().length;
    for (int i = 0; i < bar.sides()[0].columns; i++) {
      boolean jumps = i < count ? isLost(i) : spacing.hasZero();
      if (jumps && largestIn(bar.sides()[0], i) > limit) {
        hazard.warn(Concerns.LOST_RANK);
      }
      for (int j = count; j < i; j++) {
        if (Math.abs(turn(bar, 0, i, j)) > limit) {
          hazard.warn(Concerns.FREE_VECTORS);
        }
      }
    }
  }

  /** Left and right vectors turn together, unless their value is 0. */
  private double pairTurn(Spectrum bar, int i, int j) {
    double left = turn(bar, 0, i, j);
    double right = singular ? turn(bar, 1, i, j) : 0;
    return isZero(i) ? Math.abs(left) + Math.abs(right) : Math.abs(left + right);
  }

  /** The slope of the result by a turn of two vectors in their plane. */
  private double turn(Spectrum bar, int side, int i, int j) {
    Dense rows = spectrum.sides()[side].transposed();
    Dense adjoint = bar.sides()[side];
    return Scalarwise.dot(rows, i, adjoint, j) - Scalarwise.dot(rows, j, adjoint, i);
  }

  private boolean isZero(int i) {
    return singular && spacing.isZero(i);
  }

  /** In a matrix that is not square, a value of 0 is tied with those that are left out. */
  private boolean isLost(int i) {
    return isZero(i) && spectrum.sides()[0].rows > spectrum.values().length;
  }

  private static double largestIn(Dense vectors, int column) {
    return Spacing.largest(vectors.transposed().row(column).entries());
  }

  private void warnIf(boolean matters, int i) {
    if (matters) {
      hazard.warn(
          isZero(i)
              ? Concerns.LOST_RANK
              : Concerns.repeated(singular ? "singular values" : "eigenvalues"));
    }
  }
}
