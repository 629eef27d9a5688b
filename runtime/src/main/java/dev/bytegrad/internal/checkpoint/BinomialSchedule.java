package dev.bytegrad.internal.checkpoint;

/**
 * Where to store the next state, after Griewank and Walther's Revolve. With c stored states, and no
 * step advanced more than t times, C(c + t, t) steps can be reversed.
 */
final class BinomialSchedule {
  private BinomialSchedule() {}

  /**
   * How far to advance from a stored state. Of the distances that give the fewest steps in all,
   * this is the nearest to even spacing.
   *
   * @param steps how many are to be reversed, at least 2
   * @param states how many may be stored, with the one at the start; at least 1
   */
  static int advance(int steps, int states) {
    if (states == 1) {
      return steps - 1;
    }
    int t = 1;
    while (reach(states, t) < steps) {
      t++;
    }
    long least = Math.max(reach(states, t - 2), steps - reach(states - 1, t));
    long most = Math.min(reach(states, t - 1), steps - reach(states - 1, t - 1));
    return (int) Math.max(Math.max(1, least), Math.min(most, steps / states));
  }

  /** C(c + t, t), or some number beyond any int. */
  private static long reach(int c, int t) {
    long steps = t < 0 ? 0 : 1;
    long larger = Math.max(c, t);
    for (int k = 1; k <= Math.min(c, t) && steps <= Integer.MAX_VALUE; k++) {
      steps = steps * (larger + k) / k;
    }
    return steps;
  }
}
