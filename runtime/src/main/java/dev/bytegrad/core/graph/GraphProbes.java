package dev.bytegrad.core.graph;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.ValueProbe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The probes of a graph. If there are any, they share one sweep of real values. */
final class GraphProbes {
  private final List<ValueProbe> probes = new ArrayList<>(0);
  private final List<int[]> indices = new ArrayList<>(0);

  /** A negative index stands for a constant. */
  synchronized void add(int[] watched, ValueProbe probe) {
    probes.add(probe);
    indices.add(watched);
  }

  /** Tells each probe what it asked, and returns whether there was one. */
  synchronized boolean report(Graph graph, IntUnaryOperator nodeOfIndex) {
    if (probes.isEmpty()) {
      return false;
    }
    for (boolean marking : new boolean[] {true, false}) {
      double[] swept = sweep(graph, marking);
      for (int k = 0; k < probes.size(); k++) {
        double[] found =
            Arrays.stream(indices.get(k))
                .mapToDouble(index -> index < 0 ? 0 : swept[nodeOfIndex.applyAsInt(index)])
                .toArray();
        if (marking) {
          probes.get(k).reached(found);
        } else {
          probes.get(k).weighed(found);
        }
      }
    }
    return true;
  }

  private static double[] sweep(Graph graph, boolean marking) {
    double[] swept = new double[graph.size()];
    for (int i = 0; i < graph.outputs().length; i++) {
      if (graph.outputs()[i] >= 0) {
        swept[graph.outputs()[i]] += 2 + Math.sin((double) i * i);
      }
    }
    for (int node = graph.size() - 1; node >= graph.inputs(); node--) {
      if (swept[node] != 0) {
        carry(graph, node, swept, marking);
      }
    }
    return swept;
  }

  private static void carry(Graph graph, int node, double[] swept, boolean marking) {
    Op op = Op.of(graph.ops()[node]);
    int left = graph.left()[node];
    int right = graph.right()[node];
    double a = LiveRecorders.real(graph.valueOf(left));
    double b = LiveRecorders.real(graph.valueOf(right));
    double y = LiveRecorders.real(graph.values()[node]);
    if (left >= 0) {
      swept[left] += marking ? 1 : swept[node] * op.left(a, b, y);
    }
    if (right >= 0) {
      swept[right] += marking ? 1 : swept[node] * op.right(a, b, y);
    }
  }
}
