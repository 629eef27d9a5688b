package dev.bytegrad.internal.sweep.audit;

import dev.bytegrad.core.audit.TinyMove;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.replay.GraphVariants;
import dev.bytegrad.internal.sweep.second.HessianProducts;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Warns where rounding has ruined a derivative. If a graph has {@link SteepOperations}, it takes
 * the gradient and a product with the Hessian twice, once with {@link OtherRounding}, and compares.
 */
final class Cancellation {
  /** A gradient is ruined from this part of the function's size on. */
  private static final double GRADIENT_TOLERANCE = 1e-6;

  private static final double HESSIAN_TOLERANCE = 1e-4;

  /** The function's size is that of its derivatives, or at least this part of its value. */
  private static final double PART_OF_THE_VALUE = 1e-3;

  /** A derivative counts toward that size less so many times its error. */
  private static final double DISTRUST = 10;

  /** The gradient and a product with the Hessian, each entry times the size of its input. */
  @SuppressWarnings("ArrayRecordComponent")
  private record ScaledDerivatives(double[] first, double[] second) {}

  private final Linearization linear;
  private final SweepMemory memory;
  private final double value;
  private final double[] sizes;
  private final double[] direction;

  private Cancellation(Linearization linear, SweepMemory memory) {
    this.linear = linear;
    this.memory = memory;
    Graph graph = linear.graph();
    value = Math.abs(graph.valueOf(graph.outputs()[0]));
    double[] gradient = gradientOf(linear);
    sizes = new double[gradient.length];
    Arrays.setAll(sizes, i -> sizeOf(Math.abs(graph.values()[i]), gradient[i]));
    direction = new double[gradient.length];
    Arrays.setAll(direction, i -> TinyMove.scattered(i) * sizes[i]);
  }

  /** Several results are judged by a generic sum of them. */
  static void report(Linearization linear, int order, Findings findings, SweepMemory memory) {
    Graph graph = linear.graph();
    double[] weights = new double[graph.outputs().length];
    Arrays.setAll(weights, TinyMove::scattered);
    int node;
    try (SweepMemory part = memory.part()) {
      node = SteepOperations.steepest(linear, weights, part);
    }
    if (node >= 0) {
      BitSet inputs = new Cancellation(ofOneResult(linear, weights, memory), memory).ruined(order);
      if (!inputs.isEmpty()) {
        SourcePlace place = SourcePlace.ofWarning(graph.sites()[node]);
        findings.warn(new RecordedWarning(place, Concerns.CANCELLED, inputs));
      }
    }
  }

  private static Linearization ofOneResult(
      Linearization linear, double[] weights, SweepMemory memory) {
    if (weights.length == 1) {
      return linear;
    }
    Graph sum = GraphVariants.weighted(linear.graph(), weights, false, memory);
    return Linearization.of(sum, ChainRule.PLAIN, memory);
  }

  /** A small input that the function hardly notices is an ordinary one that lies near 0. */
  private double sizeOf(double input, double slope) {
    boolean isItsOwn = input >= 1 || Math.abs(slope) * input >= PART_OF_THE_VALUE * value;
    return input != 0 && isItsOwn && Double.isFinite(input) ? input : 1;
  }

  private BitSet ruined(int order) {
    ScaledDerivatives own = derivativesOf(linear);
    ScaledDerivatives other;
    try (SweepMemory part = memory.part()) {
      other = derivativesOf(OtherRounding.of(linear, part));
    }
    double size = Math.max(trusted(own.first, other.first), trusted(own.second, other.second));
    size = Math.max(size, PART_OF_THE_VALUE * value);
    BitSet inputs = differing(own.first, other.first, GRADIENT_TOLERANCE * size);
    if (order > 1) {
      inputs.or(differing(own.second, other.second, HESSIAN_TOLERANCE * size));
      if (inputs.isEmpty() && forwardModeDiffers(own.second, size)) {
        inputs.or(differing(own.second, new double[sizes.length], 0));
      }
    }
    return inputs;
  }

  /** Forward mode adds the same terms in another order, and so may lose what reverse mode keeps. */
  private boolean forwardModeDiffers(double[] product, double size) {
    Graph graph = linear.graph();
    memory.take(2 * graph.vectorBytes());
    double[] tangents = linear.tangents(direction);
    double gap =
        2 * Bends.along(linear, node -> tangents[node], graph.size(), false)[graph.outputs()[0]];
    double terms = size;
    for (int i = 0; i < product.length; i++) {
      gap -= TinyMove.scattered(i) * product[i];
      terms += Math.abs(product[i]);
    }
    return Math.abs(gap) > HESSIAN_TOLERANCE * terms;
  }

  private ScaledDerivatives derivativesOf(Linearization of) {
    try (SweepMemory part = memory.part()) {
      double[] second = HessianProducts.of(of, part).times(direction, part);
      return new ScaledDerivatives(scaled(gradientOf(of)), scaled(second));
    }
  }

  private double[] gradientOf(Linearization of) {
    try (SweepMemory part = memory.part()) {
      part.take(of.graph().vectorBytes());
      return Arrays.copyOf(of.adjoints(1), of.graph().inputs());
    }
  }

  private double[] scaled(double[] derivatives) {
    Arrays.setAll(derivatives, i -> derivatives[i] * sizes[i]);
    return derivatives;
  }

  /** The largest entry that both agree on. */
  private static double trusted(double[] own, double[] other) {
    double largest = 0;
    for (int i = 0; i < own.length; i++) {
      double sure = Math.abs(own[i]) - DISTRUST * Math.abs(own[i] - other[i]);
      largest = sure > largest ? sure : largest;
    }
    return largest;
  }

  /** An entry that is not finite speaks for itself. */
  private static BitSet differing(double[] own, double[] other, double tolerance) {
    BitSet entries = new BitSet();
    for (int i = 0; i < own.length; i++) {
      entries.set(i, Double.isFinite(own[i]) && !(Math.abs(own[i] - other[i]) <= tolerance));
    }
    return entries;
  }
}
