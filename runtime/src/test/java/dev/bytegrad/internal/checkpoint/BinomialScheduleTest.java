package dev.bytegrad.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BinomialScheduleTest {
  private static long advances(int steps, int states) {
    if (steps == 1) {
      return 0;
    }
    int first = BinomialSchedule.advance(steps, states);
    assertThat(first).isBetween(1, steps - 1);
    long rest = states == 1 ? 0 : advances(steps - first, states - 1);
    return first + rest + advances(first, states);
  }

  private static long choose(int n, int k) {
    return k <= 0 ? (k == 0 ? 1 : 0) : choose(n - 1, k - 1) * n / k;
  }

  /** Griewank and Walther's least number of advances: t l − C(s + t, t − 1). */
  @Test
  void takesTheFewestStepsPossible() {
    for (int states = 1; states <= 12; states++) {
      for (int steps = 2; steps <= 300; steps++) {
        int t = 0;
        while (choose(states + t, Math.min(t, states)) < steps) {
          t++;
        }
        long least = (long) t * steps - choose(states + t, Math.min(t - 1, states + 1));
        assertThat(advances(steps, states))
            .as("%s steps, %s states", steps, states)
            .isEqualTo(least);
      }
    }
  }

  @Test
  void copesWithTheLongestLoop() {
    assertThat(BinomialSchedule.advance(Integer.MAX_VALUE, 200_000)).isBetween(1, 200_001);
  }
}
