package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.LinearMap;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.first.SparseJacobian;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.SparseSum;
import dev.bytegrad.internal.sweep.memory.MemoryShortage;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The structural nonzeros of a Hessian, by the first of three methods that works: edge pushing, the
 * sparse Jacobian of the gradient, and columns. All find the same pattern.
 */
public final class SparseHessian {
  /** Up to so many inputs, columns cost less than even a quick Jacobian of the gradient. */
  private static final int FEW_INPUTS = 128;

  /** About how many columns pass a node in the time that this Jacobian takes to visit its links. */
  private static final int COLUMNS_PER_VISIT = 32;

  /** Up to so many inputs, columns end in reasonable time where nothing else has room. */
  private static final int MOST_COLUMNS = 2048;

  private SparseHessian() {}

  /** Both triangles, which are exactly symmetric. */
  public static CompressedRows of(Linearization linear, SweepMemory memory) {
    if (!linear.rule().isPlain()) {
      // The other methods add entries up as plain doubles, which would damage handles.
      return Objects.requireNonNull(ofGradient(linear, Integer.MAX_VALUE, memory));
    }
    int inputs = linear.graph().inputs();
    CompressedRows hessian = byEdgePushing(linear, memory);
    if (hessian == null && inputs > FEW_INPUTS) {
      try {
        hessian = ofGradient(linear, inputs / COLUMNS_PER_VISIT, memory);
      } catch (MemoryShortage e) {
        if (inputs > MOST_COLUMNS) {
          throw e;
        }
      }
    }
    return hessian != null ? hessian : byColumns(linear, memory);
  }

  /** Null if the sweep gave up, lost digits or had no room. */
  static @Nullable CompressedRows byEdgePushing(Linearization linear, SweepMemory memory) {
    int inputs = linear.graph().inputs();
    try (SweepMemory part = memory.part()) {
      HessianSpotCheck check = new HessianSpotCheck(linear.graph(), part);
      SparseSum lower = new SparseSum(inputs, inputs, part);
      try (SweepMemory edges = memory.part()) {
        if (!new EdgePushing(linear, true, lower, edges).run(1, check)) {
          return null;
        }
      }
      CompressedRows hessian = lower.matrix(part).mirrored(part);
      hessian.forEach(check);
      return check.passes() ? hessian : null;
    } catch (MemoryShortage | OutOfMemoryError e) {
      return null;
    }
  }

  static CompressedRows byColumns(Linearization linear, SweepMemory memory) {
    Graph graph = linear.graph();
    SparseSum lower = new SparseSum(graph.inputs(), graph.inputs(), memory);
    HessianPattern.lowerTriangle(graph, lower, memory);
    HessianColumns.lowerTriangle(linear, 1, lower, memory);
    return lower.matrix(memory).mirrored(memory);
  }

  /** Null if it would take many more than so many visits to each link. */
  static @Nullable CompressedRows ofGradient(
      Linearization linear, int mostVisits, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      CompressedRows whole = jacobianOfGradient(linear, mostVisits, part);
      if (whole == null) {
        return null;
      }
      part.take(whole.bytes());
      return whole.lowerTriangle().mirrored(part);
    }
  }

  private static @Nullable CompressedRows jacobianOfGradient(
      Linearization linear, int mostVisits, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      LinearMap links = new LinearMap(linear, part);
      part.takeArrays(linear.graph().size(), Double.BYTES + 1 + Integer.BYTES);
      int[] gradient = linkGradient(linear, links);
      return SparseJacobian.ifCheap(links, gradient, linear.rule(), mostVisits, memory);
    }
  }

  /**
   * Writes the reverse sweep of {@link HessianProducts} down as more links, after the forward.
   * Returns the link of each entry of the gradient.
   */
  private static int[] linkGradient(Linearization linear, LinearMap links) {
    Graph graph = linear.graph();
    double[] adjoints = linear.adjoints(1);
    boolean[] reaches = NonzeroPartials.reachingOutputs(graph);
    // The link that holds the tangent of each node's adjoint so far.
    int[] sums = new int[graph.size()];
    Arrays.fill(sums, LinearMap.ABSENT);
    EntrySink bend =
        (i, j, weight) -> {
          sums[i] = links.plusTimes(sums[i], weight, j);
          if (i != j) {
            sums[j] = links.plusTimes(sums[j], weight, i);
          }
        };
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      if (reaches[node]) {
        NodeCurvature.ofNode(graph, linear.rule(), node, adjoints[node], bend);
      }
      int partials = sums[node] == LinearMap.ABSENT ? 0 : NonzeroPartials.of(graph, node);
      int a = graph.left()[node];
      int b = graph.right()[node];
      if ((partials & NonzeroPartials.LEFT) != 0) {
        sums[a] = links.plusTimes(sums[a], linear.left()[node], sums[node]);
      }
      if ((partials & NonzeroPartials.RIGHT) != 0) {
        sums[b] = links.plusTimes(sums[b], linear.right()[node], sums[node]);
      }
    }
    return Arrays.copyOf(sums, graph.inputs());
  }
}
