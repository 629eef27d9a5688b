package dev.bytegrad.rules.dense.math;

import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * Plans the steps by which a graph refines a decomposition. They hardly move its values, but each
 * makes more orders of derivatives exact, and enough of them find it anew in a replay.
 */
final class Refinement {
  /** What may be spent on orders and replays that may never be asked for. */
  private static final long MOST_SPARE_NODES = 1_000_000;

  private static final int STEPS_FOR_REPLAY = 6;

  /** A longer first turn might end at another vector. */
  private static final double FIRST_TURN = 0.4;

  /** The error after a step is about the square of the step. */
  private static final double LAST_TURN = 1e-8;

  final int steps;
  final boolean replays;
  private final int exactOrder;

  /**
   * Pins the matrix if a replay could not be trusted.
   *
   * @param doubling whether a step doubles the exact order, or else adds one to it
   */
  Refinement(Dense a, boolean doubling) {
    Demand demand = Values.demand(a.entries());
    long spare = MOST_SPARE_NODES / (10L * a.size() * Math.min(a.rows, a.columns) + 1);
    int least = stepsFor(demand.order(), doubling);
    replays = demand.open() && doubling && spare >= STEPS_FOR_REPLAY;
    int most = replays ? STEPS_FOR_REPLAY : stepsFor(demand.generousOrder(), doubling);
    steps = (int) Math.max(least, Math.min(most, spare));
    exactOrder = Math.min(demand.generousOrder(), doubling ? (1 << steps) - 1 : steps);
    if (demand.open() && !replays) {
      a.pin();
    }
  }

  /** Has a replay stop unless the corrections of the vectors converge. */
  void guardTurn(int step, Dense correction) {
    if (replays && (step == 0 || step == steps - 1)) {
      for (double entry : correction.entries()) {
        Scalarwise.guardSize(entry, step == 0 ? FIRST_TURN : LAST_TURN);
      }
    }
  }

  /** The library's values with the derivatives of the refined ones. */
  Dense adopt(Dense values, Dense refined) {
    Dense adopted = values.adopt(refined);
    for (int i = 0; i < adopted.data.length; i++) {
      adopted.data[i] = Values.cutOff(adopted.data[i], exactOrder);
    }
    return adopted;
  }

  /** {@code I − xᵀ·x}. */
  static Dense defectOf(Dense x) {
    return Scalarwise.sum(Dense.identity(x.columns), -1, symmetricProduct(x.transposed(), x));
  }

  /** A product that is known to be symmetric, at half the cost. */
  static Dense symmetricProduct(Dense a, Dense b) {
    Dense c = Dense.zeros(a.rows, a.rows);
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j <= i; j++) {
        c.set(i, j, Scalarwise.dot(a, i, b, j));
        c.set(j, i, c.get(i, j));
      }
    }
    return c;
  }

  /** {@code x + x·correction}. */
  static Dense corrected(Dense x, Dense correction) {
    return Scalarwise.sum(x, 1, Scalarwise.product(x, correction));
  }

  private static int stepsFor(int order, boolean doubling) {
    return doubling ? Integer.SIZE - Integer.numberOfLeadingZeros(order) : order;
  }
}
