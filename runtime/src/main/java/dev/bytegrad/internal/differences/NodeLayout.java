package dev.bytegrad.internal.differences;

import java.util.Arrays;

/**
 * Where in a window the function is sampled. The origin is left out, since it is the point in
 * doubt. The gaps are uneven and the steps prime, so that no wave or staircase can keep step with
 * them.
 */
@SuppressWarnings("ImmutableEnumChecker") // Nothing writes the arrays.
public enum NodeLayout {
  BOTH_SIDES(
      -10007, -9013, -7537, -6473, -4889, -3931, -2297, -1259, 1321, 2713, 3637, 5227, 6163, 7789,
      8663, 10007),
  ONE_SIDE(
      673, 1201, 1879, 2411, 3067, 3739, 4283, 4951, 5647, 6173, 6829, 7517, 8059, 8713, 9403,
      10007);

  public static final int COUNT = 16;

  /** The steps from the origin to the end of a window. */
  static final int STEPS = 10007;

  private final int[] steps;
  private final OrthonormalPolynomials polynomials;

  NodeLayout(int... steps) {
    this.steps = steps;
    polynomials =
        new OrthonormalPolynomials(
            Arrays.stream(steps).mapToDouble(step -> (double) step / STEPS).toArray());
  }

  /** The steps from the origin to a node. */
  int steps(int node) {
    return steps[node];
  }

  /** Where a node lies, as a share of the window's width. */
  double position(int node) {
    return (double) steps[node] / STEPS;
  }

  /** The first node beyond the origin. */
  int nearest() {
    return this == BOTH_SIDES ? COUNT / 2 : 0;
  }

  OrthonormalPolynomials polynomials() {
    return polynomials;
  }
}
