package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.Triplets;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/**
 * Multiplies the Hessian by vectors: a forward sweep, the {@link NodeCurvature}, a reverse sweep.
 */
public record HessianProducts(Linearization linear, Triplets curvature) {
  /** For the graph's one output. */
  public static HessianProducts of(Linearization linear, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      part.take(linear.graph().vectorBytes());
      return new HessianProducts(linear, NodeCurvature.of(linear, linear.adjoints(1), memory));
    }
  }

  /** The same Hessian, for vectors that belong to another arithmetic. */
  public HessianProducts under(ChainRule rule) {
    return new HessianProducts(linear.under(rule), curvature);
  }

  /** The Hessian times one vector. */
  public double[] times(double[] vector, SweepMemory memory) {
    memory.take(2 * linear.graph().vectorBytes());
    double[] adjoints = new double[linear.graph().size()];
    double[] tangents = linear.tangents(vector);
    ChainRule rule = linear.rule();
    for (int entry = 0; entry < curvature.size(); entry++) {
      int i = curvature.row(entry);
      int j = curvature.column(entry);
      adjoints[i] = rule.plusTimes(adjoints[i], curvature.value(entry), tangents[j]);
      if (i != j) {
        adjoints[j] = rule.plusTimes(adjoints[j], curvature.value(entry), tangents[i]);
      }
    }
    linear.reverse(adjoints);
    return Arrays.copyOf(adjoints, vector.length);
  }
}
