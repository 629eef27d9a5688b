package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Line;
import java.util.BitSet;

/**
 * Directions that stand for all: each input moves by an arbitrary share of its own size, so no
 * special case or wrong partial derivative can hide. They are the same at every call.
 */
final class Directions {
  // Any seeds would do. With these, the first few inputs move by shares that are far apart.
  private static final int MAIN = 248;
  private static final int SECOND = 454;
  private static final int WEIGHTS = 541;

  private static final double SMALL = 0.05;
  private static final double SLIGHT_EFFECT = 1e-5;

  private final double[] x;
  private final BitSet nearZero;
  private final double length;

  private Directions(double[] x, BitSet nearZero, double length) {
    this.x = x;
    this.nearZero = nearZero;
    this.length = length;
  }

  /**
   * A small input that hardly matters at its own size is taken for an ordinary one that happens to
   * be near 0.
   */
  static Directions around(Claim claim) {
    double[] x = claim.x();
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      double effect = Math.abs(claim.gradient()[i] * x[i]);
      if (effect > largest && effect < Double.POSITIVE_INFINITY) {
        largest = effect;
      }
    }
    double slight = SLIGHT_EFFECT * (largest + Math.abs(claim.value()) / x.length);
    BitSet nearZero = new BitSet();
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i]) < SMALL && x[i] != 0) {
        double effect = Math.abs(claim.gradient()[i] * x[i]);
        nearZero.set(i, effect <= slight || !Double.isFinite(effect));
      }
    }
    return new Directions(x, nearZero, 1);
  }

  /** The same directions through other points, which no cache of the function has seen yet. */
  Directions shortened() {
    return new Directions(x, nearZero, 0.9 * length);
  }

  boolean anyNearZero() {
    return !nearZero.isEmpty();
  }

  /** Whether an input must move away from 0. As a tolerance, say, it may not change its sign. */
  boolean isNearZero(int input) {
    return nearZero.get(input);
  }

  /** For moves both ways, which keep the sign of each input. */
  double[] main() {
    return scaled(MAIN);
  }

  /** Another of that kind. */
  double[] second() {
    return scaled(SECOND);
  }

  /** For moves one way, in which the inputs near 0 go as far as ordinary ones. */
  double[] outward() {
    return lifted(SECOND);
  }

  /** What each partial derivative counts for in a sum of them. */
  double[] weights() {
    return lifted(WEIGHTS);
  }

  private double[] lifted(int seed) {
    double[] direction = scaled(seed);
    nearZero.stream().forEach(i -> direction[i] = Math.copySign(length * share(seed, i), x[i]));
    return direction;
  }

  private double[] scaled(int seed) {
    double[] direction = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      direction[i] = length * share(seed, i) * Line.scaleOf(x[i]);
    }
    return direction;
  }

  /** A number of either sign and a size from 0.5 to 1, from the mixing function of SplitMix64. */
  private static double share(int seed, int input) {
    long bits = (((long) seed << Integer.SIZE) + input + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    long mantissa = (bits >>> 11) & ((1L << 52) - 1);
    return Double.longBitsToDouble(
        (bits & Long.MIN_VALUE) | Double.doubleToRawLongBits(0.5) | mantissa);
  }
}
