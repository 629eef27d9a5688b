package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.ArithmeticHooks;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.engine.Owners;

/**
 * Reads and makes active values, without the decisions and warnings that ordinary code would leave.
 */
public final class Values {
  private Values() {}

  /** Whether a double is a handle. */
  public static boolean isActive(double value) {
    return Handles.isTagged(value);
  }

  /**
   * The number that a plain run would have. No replay checks it, so guard what is decided by it.
   */
  public static double real(double value) {
    return LiveRecorders.real(value);
  }

  /** The same for each element, in a new array. */
  public static double[] real(double[] values) {
    return Engine.reals(values);
  }

  /**
   * The real value of {@code value}, with the derivatives of {@code standIn}. A replay gives the
   * stand-in's value.
   */
  public static double adopt(double value, double standIn) {
    return LiveRecorders.record(Op.RULE, standIn, 0, real(value), site());
  }

  /** The same for each element, in a new array. */
  public static double[] adopt(double[] values, double[] standIns) {
    double[] adopted = new double[values.length];
    for (int i = 0; i < adopted.length; i++) {
      adopted[i] = adopt(values[i], standIns[i]);
    }
    StoreHooks.logHandlesIn(adopted);
    return adopted;
  }

  /** Applies a row of the table of operations. {@code b} is 0 for a unary one. */
  public static double apply(Op op, double a, double b) {
    return ArithmeticHooks.apply(op, a, b, site());
  }

  /** Has a replay stop unless {@code a <= b}, which must hold now. It gives no warning. */
  public static void guardAtMost(double a, double b) {
    LiveRecorders.guard(
        Decision.COMPARE, a, b, Ordering.LESS | Ordering.EQUAL, SiteRoles.ignored(site()));
  }

  /**
   * Answers {@code a <= b}, for a choice between formulas that agree where they meet. A replay
   * stops on the other side.
   */
  public static boolean isAtMost(double a, double b) {
    boolean holds = real(a) <= real(b);
    if (holds || real(a) > real(b)) {
      guardAtMost(holds ? a : b, holds ? b : a);
    }
    return holds;
  }

  /** Has a replay stop if a value passes any of these bounds. */
  public static void guardSides(double value, double... bounds) {
    for (double bound : bounds) {
      isAtMost(bound, value);
    }
  }

  /** Has a replay stop if any of these values changes. */
  public static void pin(double... values) {
    for (double value : values) {
      LiveRecorders.guard(Decision.PINNED, value, 0, 0, site());
    }
  }

  /** What will be asked of the recordings that these values belong to. */
  public static Demand demand(double... values) {
    Recorder owner = Owners.innermost(values);
    return owner == null ? Demand.FIRST : owner.demand();
  }

  /**
   * For a result that is exact only up to an order, which is at least that of its {@link #demand}.
   */
  public static double cutOff(double value, int exactOrder) {
    Recorder owner = LiveRecorders.noting(value);
    return owner == null || !owner.demand().open()
        ? value
        : apply(Op.CUT_OFF, value, owner.demand().usableOf(exactOrder));
  }

  /** The site of the operations and guards that a rule records itself. */
  public static int site() {
    return ThreadRecordings.current().ruleSite;
  }
}
