package dev.bytegrad.rules.special;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * A choice between two formulas that agree where they meet. If a replay is possible it is recorded
 * as arithmetic, and so is made anew where a guard would stop.
 *
 * @param weight 1 for the first formula, and 0 for the second
 */
record Choice(double weight) {
  /** Takes the first formula where {@code x <= border}. */
  static Choice upTo(double x, double border) {
    if (!Values.demand(x, border).open()) {
      return new Choice(Values.real(x) <= Values.real(border) ? 1 : 0);
    }
    // The inner step is a half on a tie.
    return new Choice(Values.apply(Op.BELOW, 0.25, Values.apply(Op.BELOW, x, border)));
  }

  boolean mayTakeFirst() {
    return Values.isActive(weight) || weight == 1;
  }

  boolean mayTakeSecond() {
    return Values.isActive(weight) || weight == 0;
  }

  /** The one that is chosen. Both must be finite. */
  double of(double first, double second) {
    if (Values.isActive(weight)) {
      return weight * first + (1 - weight) * second;
    }
    return weight == 1 ? first : second;
  }
}
