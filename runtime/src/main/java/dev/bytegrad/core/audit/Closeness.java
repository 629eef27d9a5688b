package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.SiteRoles;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Why a decision deserves a closer look. That must be told from its values alone, since nobody
 * knows yet how fast they move.
 */
public enum Closeness {
  /** It does not. */
  FAR,
  /** Two different values are equal. */
  TIE,
  /** They nearly are. */
  NEAR,
  /** An active value lies within a tiny tolerance, as in {@code abs(x) < 1e-12}. */
  TOLERANCE,
  /** A tiny active value meets a loose tolerance, or 1, as an error in units of its tolerance. */
  LOOSE_TOLERANCE,
  /** A value is rounded to whole numbers that may be very close together for it. */
  GRID;

  /** Values count as near within this part of their size. It allows for 30 times the move. */
  static final double RELATIVE = 3e-5;

  /** A value without a size to go by counts as tiny up to here. */
  static final double TINY = 1e-5;

  private static final double LOOSE = 1e-2;

  /** A value is near the boundary of a rounding only within this part of a step. */
  private static final double PART_OF_A_STEP = 1e-3;

  /** A grid is fine if a value crosses so many steps while the inputs move by their own size. */
  private static final double FINE_STEPS = 1e5;

  /** The same where the code shows that the rounded number stands for the value. */
  private static final double FINE_STEPS_IF_SCALED_BACK = 100;

  /** A quick test that few comparisons pass, but all that are close and not loose. */
  @ForceInline
  public static boolean mayBeClose(double a, double b) {
    return Math.abs(a - b) < RELATIVE * Math.abs(b) + 2 * TINY;
  }

  /** The same for a loose tolerance, as the second operand. */
  @ForceInline
  public static boolean mayBeLoose(double value, double tolerance) {
    return Math.abs(value) <= TINY && isLoose(tolerance);
  }

  /** For two values that are not one and the same. */
  public static Closeness ofComparison(double a, boolean aIsActive, double b, boolean bIsActive) {
    double gap = Math.abs(a - b);
    if (gap == 0 || gap < RELATIVE * Math.abs(b)) {
      return gap == 0 ? TIE : NEAR;
    }
    boolean aIsSmaller = Math.abs(a) < Math.abs(b);
    double small = Math.abs(aIsSmaller ? a : b);
    double large = Math.abs(aIsSmaller ? b : a);
    if (!(aIsSmaller ? aIsActive : bIsActive)) {
      return small == 0 && large <= TINY ? NEAR : FAR;
    }
    if (large <= TINY) {
      return TOLERANCE;
    }
    return small <= TINY && isLoose(large) && aIsActive != bIsActive ? LOOSE_TOLERANCE : FAR;
  }

  /** Whether a rounded value lies at a boundary or near one. */
  static Closeness ofBoundary(double value, double boundary) {
    boolean counts = Math.abs(value - boundary) <= PART_OF_A_STEP && Math.abs(value) < FINE_STEPS;
    Closeness closeness = counts ? ofComparison(value, true, boundary, false) : FAR;
    return closeness == TIE || closeness == NEAR ? closeness : FAR;
  }

  /** A whole number may be the 0 that is left of a difference, which tells nothing of its speed. */
  static boolean mayBeOnFineGrid(double value, int site) {
    return SiteRoles.left(site) != SiteRoles.SELECTS
        && Double.isFinite(value)
        && (Math.abs(value) >= fineSteps(site) * TinyMove.SIZE / RELATIVE || value == 0);
  }

  static double fineSteps(int site) {
    return SiteRoles.left(site) == SiteRoles.SWITCHES ? FINE_STEPS_IF_SCALED_BACK : FINE_STEPS;
  }

  /** For a decision of any kind. A rounding has no {@code b}. */
  public static Closeness of(
      StepKind kind, double a, boolean aIsActive, double b, boolean bIsActive, int site) {
    if (!kind.rounds()) {
      return kind == StepKind.COMPARISON ? ofComparison(a, aIsActive, b, bIsActive) : FAR;
    }
    Closeness boundary = ofBoundary(a, kind.boundaryNear(a));
    return boundary == FAR && mayBeOnFineGrid(a, site) ? GRID : boundary;
  }

  @ForceInline
  private static boolean isLoose(double tolerance) {
    double size = Math.abs(tolerance);
    return size == 1 || (size <= LOOSE && size > TINY);
  }
}
