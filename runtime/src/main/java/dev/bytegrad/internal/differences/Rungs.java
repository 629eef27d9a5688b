package dev.bytegrad.internal.differences;

/**
 * The ladder of windows, from wide to narrow. No one width suits every function: noise and
 * cancellation call for a wide one, and curvature or a nearby kink for a narrow one.
 */
public final class Rungs {
  private static final double[] WIDTHS = {
    0.3, 0.08, 0.02, 3e-3, 5e-4, 5e-5, 2e-6, 1e-7, 5e-9, 3e-10, 2e-11
  };

  /** Where searches start: wide enough to hold many jumps of a simulation, and to damp noise. */
  public static final int FIRST = 2;

  /** A step in it is still a few ulps. */
  public static final int LAST = WIDTHS.length - 1;

  private Rungs() {}

  /** How far the window of a rung reaches, as a share of each input's size. */
  static double width(int rung) {
    return WIDTHS[rung];
  }
}
