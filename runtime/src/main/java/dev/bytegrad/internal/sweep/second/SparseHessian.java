package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.LinearMap;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.first.SparseJacobian;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.SparseSum;
import java.util.Arrays;

/**
 * The structural nonzeros of a Hessian: by edge pushing, or where its edges multiply or cancel, as
 * the sparse Jacobian of the gradient. Both find the same pattern.
 */
public final class SparseHessian {
  private SparseHessian() {}

  /** Both triangles, which are exactly symmetric. */
  public static CompressedRows of(Linearization linear) {
    if (linear.rule().isPlain()) {
      SparseSum lower = new SparseSum(linear.graph().inputs(), linear.graph().inputs());
      HessianSpotCheck check = new HessianSpotCheck(linear.graph());
      if (new EdgePushing(linear, true, lower).run(1, check)) {
        CompressedRows hessian = lower.matrix().mirrored();
        hessian.forEach(check);
        if (check.passes()) {
          return hessian;
        }
      }
    }
    return ofGradient(linear);
  }

  /** Writes the reverse sweep of {@link HessianProducts} down as more links, after the forward. */
  static CompressedRows ofGradient(Linearization linear) {
    Graph graph = linear.graph();
    LinearMap links = new LinearMap(linear);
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
    int[] gradient = Arrays.copyOf(sums, graph.inputs());
    return SparseJacobian.of(links, gradient, linear.rule()).lowerTriangle().mirrored();
  }
}
