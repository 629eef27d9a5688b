package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Hazard;

/** Warns of results whose derivatives a rule cannot give. */
final class UnknownDerivatives {
  private UnknownDerivatives() {}

  /**
   * Returns what should stand for some real results. A tape warns only if its output depends on
   * them, and a graph at once.
   *
   * @param operands what the results depend on
   */
  static double[] of(double[] results, double[] operands, Concern concern) {
    Activity activity = Activity.of(operands);
    if (activity == Activity.TAPE) {
      Hazard hazard = Hazard.of(operands);
      return Blocks.record(
          new double[][] {operands}, results, 0, (shares, adjoints) -> hazard.warn(concern));
    }
    if (activity == Activity.GRAPH) {
      Hazard.of(operands).warn(concern);
    }
    return results;
  }
}
