package dev.bytegrad.core.recorder;

import dev.bytegrad.core.ops.Op;
import java.util.List;

/**
 * What will be asked of a recording. A rule that is unrolled into operations makes one more order
 * exact with each step, and so must know where to stop.
 *
 * @param order the highest order of derivative that is known to be wanted
 * @param open whether the user keeps the recording, and so may also replay it or ask for more
 */
public record Demand(int order, boolean open) {
  /** A gradient or a Jacobian. */
  public static final Demand FIRST = new Demand(1, false);

  /** A Hessian. */
  public static final Demand SECOND = new Demand(2, false);

  /** Whatever a {@code Recording} offers. */
  public static final Demand ANY = new Demand(2, true);

  /** The order to make exact where that is cheap. */
  public int generousOrder() {
    return open ? order + Op.UNROLLED - ANY.order : order;
  }

  /** The order that a user may ask for, once a rule has made so many exact. */
  public int usableOf(int exact) {
    return exact - order + ANY.order;
  }

  /** This demand, on a recording that others differentiate in their turn. */
  Demand within(List<Recorder> enclosing) {
    int outer = 0;
    boolean anyOpen = open;
    for (Recorder recorder : enclosing) {
      if (!recorder.isPaused()) {
        outer = Math.max(outer, recorder.demand().order);
        anyOpen |= recorder.demand().open;
      }
    }
    return new Demand(order + outer, anyOpen);
  }
}
