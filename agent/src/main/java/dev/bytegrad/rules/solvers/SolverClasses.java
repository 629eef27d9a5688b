package dev.bytegrad.rules.solvers;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;

/**
 * What the base classes of Commons Math's and Hipparchus's solvers and optimisers have in common.
 */
final class SolverClasses {
  private SolverClasses() {}

  /**
   * Whether the called method overrides one that has code. It then does something else with that
   * one's answer.
   */
  static boolean overridesCode(Call call) {
    Class<?> parent = call.owner().getSuperclass();
    return Members.implementsMethod(parent, call.name());
  }

  /** Evaluates the objective as the solver would, and leaves its count of evaluations as it is. */
  static double uncounted(Object solver, double point) {
    Object counter = Members.get(solver, "evaluations");
    Integer count = Members.get(counter, "count");
    Members.set(counter, "count", 0);
    try {
      return Members.<Double>call(solver, "computeObjectiveValue", point);
    } finally {
      Members.set(counter, "count", count);
    }
  }

  /** The search's bounds, which may be active. They are NaN if it has none. */
  static double[] bounds(Object solver) {
    return new double[] {
      Members.<Double>call(solver, "getMin"), Members.<Double>call(solver, "getMax")
    };
  }

  /** Makes the solver's call at another argument. */
  static Object at(Call call, double point) {
    call.setArgument(0, point);
    return Fallback.unlessNull(call.recorded());
  }
}
