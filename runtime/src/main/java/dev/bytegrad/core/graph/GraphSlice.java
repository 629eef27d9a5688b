package dev.bytegrad.core.graph;

import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies out of a live recording how some results depend on some unknowns. The copy is a nested
 * graph, whose values and constants are the recording's handles. So replaying it records the same
 * operations again at another point, and the program's code does not run again.
 */
public final class GraphSlice {
  private static final int INDEPENDENT = -1;

  private final GraphRecorder recorder;
  private final Object token;
  private final int firstUnknown;

  /** Each index that has been visited, with its node in the copy or {@link #INDEPENDENT}. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private final List<Integer> dependent = new ArrayList<>();
  private final List<Double> constants = new ArrayList<>(List.of(0.0));

  private GraphSlice(GraphRecorder recorder, double[] unknowns) {
    this.recorder = recorder;
    token = recorder.segment().token;
    firstUnknown = recorder.indexOf(unknowns[0]);
    for (double unknown : unknowns) {
      number(recorder.indexOf(unknown));
    }
  }

  /** The slice for unknowns that the calling thread has made. It has no guards. */
  public static Graph of(GraphRecorder recorder, double[] unknowns, double[] results) {
    GraphSlice slice = new GraphSlice(recorder, unknowns);
    for (double result : results) {
      if (recorder.owns(result)) {
        slice.visit(recorder.indexOf(result));
      }
    }
    return slice.graph(unknowns.length, results);
  }

  /** Depth first, with a stack of its own: a chain of operations can be millions long. */
  private void visit(int root) {
    ArrayDeque<Integer> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      int index = stack.element();
      NodeChunk chunk = chunkOf(index);
      int left = chunk.left[index - chunk.base];
      int right = chunk.right[index - chunk.base];
      if (!isWaiting(index)) {
        stack.pop();
      } else if (isWaiting(left) || isWaiting(right)) {
        stack.push(isWaiting(left) ? left : right);
      } else if (nodeOf(left) != INDEPENDENT || nodeOf(right) != INDEPENDENT) {
        number(index);
      } else {
        numbers.put(index, INDEPENDENT);
      }
    }
  }

  private boolean isWaiting(int index) {
    return index >= 0 && !numbers.containsKey(index) && !isEarlier(index);
  }

  /** What this thread made before the unknowns cannot depend on them, and needs no visit. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isEarlier(int index) {
    return index >= 0 && index <= firstUnknown && chunkOf(index).owner == token;
  }

  private void number(int index) {
    numbers.put(index, dependent.size());
    dependent.add(index);
  }

  private int nodeOf(int index) {
    return numbers.getOrDefault(index, INDEPENDENT);
  }

  private NodeChunk chunkOf(int index) {
    return (NodeChunk) Objects.requireNonNull(recorder.chunks.find(index));
  }

  private Graph graph(int inputs, double[] results) {
    int size = dependent.size();
    byte[] ops = new byte[size];
    int[] left = new int[size];
    int[] right = new int[size];
    int[] sites = new int[size];
    double[] values = new double[size];
    for (int node = 0; node < size; node++) {
      NodeChunk chunk = chunkOf(dependent.get(node));
      int at = dependent.get(node) - chunk.base;
      boolean isInput = node < inputs;
      ops[node] = isInput ? (byte) Op.INPUT.ordinal() : chunk.codes[at];
      left[node] = isInput ? Graph.NONE : operand(chunk.left[at], chunk.constants[at]);
      right[node] = isInput ? Graph.NONE : operand(chunk.right[at], chunk.constants[at]);
      sites[node] = chunk.sites[at];
      values[node] = recorder.handleOf(dependent.get(node));
    }
    int[] outputs = new int[results.length];
    Arrays.setAll(outputs, i -> operand(indexOf(results[i]), results[i]));
    NodeCalls calls = calls();
    double[] known = new double[constants.size()];
    for (int k = 0; k < known.length; k++) {
      known[k] = constants.get(k);
    }
    return new Graph(
        inputs,
        ops,
        left,
        right,
        values,
        sites,
        known,
        outputs,
        Guards.NONE,
        calls,
        List.of(),
        true);
  }

  /** A rule may have given only derivatives, so a replay needs its method for the value. */
  private NodeCalls calls() {
    @Nullable NodeCall[] byNode = new NodeCall[dependent.size()];
    for (GraphSegment segment : recorder.segments()) {
      for (NotedCall call : segment.latestCalls(result -> !isEarlier(indexOf(result)))) {
        int node = nodeOf(indexOf(call.result()));
        if (node != INDEPENDENT && call.callee().hasOwnArguments()) {
          byNode[node] =
              new NodeCall(
                  call.callee(),
                  argument(call.first(), node),
                  argument(call.second(), node),
                  argument(call.third(), node));
        }
      }
    }
    return new NodeCalls(byNode);
  }

  /** One that comes later in the copy has no part in the derivatives, and stays as it was. */
  private int argument(double value, int call) {
    return operand(nodeOf(indexOf(value)) < call ? indexOf(value) : NodeChunk.CONSTANT, value);
  }

  private int indexOf(double value) {
    return recorder.owns(value) ? recorder.indexOf(value) : NodeChunk.CONSTANT;
  }

  private int operand(int recorded, double constant) {
    if (recorded == NodeChunk.NONE) {
      return Graph.NONE;
    }
    if (recorded >= 0 && nodeOf(recorded) != INDEPENDENT) {
      return nodeOf(recorded);
    }
    constants.add(recorded == NodeChunk.CONSTANT ? constant : recorder.handleOf(recorded));
    return ~(constants.size() - 1);
  }
}
