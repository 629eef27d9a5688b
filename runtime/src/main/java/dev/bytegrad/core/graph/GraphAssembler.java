package dev.bytegrad.core.graph;

import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.findings.PastLines;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.NodeCalls.NodeCall;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Recorder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies the chunks of all threads into the flat arrays of a {@link Graph}. */
final class GraphAssembler {
  private final Recorder recorder;
  private final boolean hasSteps;
  private final PastLines pastLines = new PastLines();

  /** Each index's node; null where the indices are in order already. */
  private final int @Nullable [] numbers;

  private final byte[] ops;
  private final int[] left;
  private final int[] right;
  private final int[] sites;
  private final double[] values;
  private final double[] constants;
  private int constantCount = 1;
  private final Guards guards;
  private final NodeCalls calls;
  private final int[] outputs;

  GraphAssembler(
      Recorder recorder,
      List<GraphSegment> segments,
      boolean hasLateOperands,
      boolean hasSteps,
      int[] results,
      double[] passiveResults) {
    this.recorder = recorder;
    this.hasSteps = hasSteps;
    List<NodeChunk> nodes = new ArrayList<>();
    for (int c = 0; c < recorder.chunks.size(); c++) {
      nodes.add((NodeChunk) recorder.chunks.get(c));
    }
    List<NodeChunk> decisions = new ArrayList<>();
    int arguments = 0;
    for (GraphSegment segment : segments) {
      decisions.addAll(segment.guards);
      arguments += constantArguments(segment.calls);
    }
    numbers = segments.size() > 1 || hasLateOperands ? TopologicalOrder.of(recorder.chunks) : null;
    int size = size(nodes);
    ops = new byte[size];
    left = new int[size];
    right = new int[size];
    sites = new int[size];
    values = new double[size];
    constants =
        new double[1 + constantsIn(nodes) + constantsIn(decisions) + arguments + results.length];
    for (NodeChunk chunk : nodes) {
      copy(chunk);
    }
    guards = guards(decisions);
    calls = calls(segments);
    outputs = new int[results.length];
    for (int i = 0; i < results.length; i++) {
      outputs[i] = operand(results[i], passiveResults[i]);
    }
  }

  Graph graph(int inputs, List<RecordedWarning> warnings, boolean nested) {
    return new Graph(
        inputs, ops, left, right, values, sites, constants, outputs, guards, calls, warnings,
        nested);
  }

  private void copy(NodeChunk chunk) {
    for (int i = 0; i < chunk.size; i++) {
      int node = number(chunk.base + i);
      ops[node] = chunk.codes[i];
      left[node] = operand(chunk.left[i], chunk.constants[i]);
      right[node] = operand(chunk.right[i], chunk.constants[i]);
      sites[node] = chunk.sites[i];
      values[node] = chunk.values[i];
    }
    for (int i = 0; hasSteps && i < chunk.size; i++) {
      if (StepKind.of(Op.of(chunk.codes[i])) != StepKind.NONE) {
        sites[number(chunk.base + i)] = siteOfDecision(chunk, i);
      }
    }
  }

  private Guards guards(List<NodeChunk> decisions) {
    int n = size(decisions);
    Guards all = new Guards(new byte[n], new int[n], new int[n], new byte[n], new int[n]);
    int g = 0;
    for (NodeChunk chunk : decisions) {
      for (int i = 0; i < chunk.size; i++, g++) {
        all.kinds()[g] = (byte) (chunk.codes[i] & 15);
        all.outcomes()[g] = (byte) (chunk.codes[i] >> 4 & 15);
        all.left()[g] = operand(chunk.left[i], chunk.constants[i]);
        all.right()[g] = operand(chunk.right[i], chunk.constants[i]);
        all.sites()[g] = siteOfDecision(chunk, i);
      }
    }
    return all;
  }

  private int siteOfDecision(NodeChunk chunk, int at) {
    return pastLines.locate(chunk.siteAt(at, recorder.openingScope()));
  }

  private NodeCalls calls(List<GraphSegment> segments) {
    @Nullable NodeCall[] byNode = null;
    for (GraphSegment segment : segments) {
      for (NotedCall call : segment.calls) {
        byNode = byNode == null ? new NodeCall[ops.length] : byNode;
        byNode[argument(call.result())] =
            new NodeCall(
                call.callee(),
                argument(call.first()),
                argument(call.second()),
                argument(call.third()));
      }
    }
    return byNode == null ? NodeCalls.NONE : new NodeCalls(byNode);
  }

  private int argument(double value) {
    if (needsConstant(value)) {
      return operand(NodeChunk.CONSTANT, value);
    }
    return recorder.owns(value) ? number(recorder.indexOf(value)) : Graph.NONE;
  }

  private int constantArguments(List<NotedCall> noted) {
    int count = 0;
    for (NotedCall call : noted) {
      count += needsConstant(call.first()) ? 1 : 0;
      count += needsConstant(call.second()) ? 1 : 0;
      count += needsConstant(call.third()) ? 1 : 0;
    }
    return count;
  }

  /** Unused arguments are 0, which {@link Graph#NONE} stands for. */
  private boolean needsConstant(double argument) {
    return !recorder.owns(argument) && Double.doubleToRawLongBits(argument) != 0;
  }

  private int operand(int recorded, double constant) {
    if (recorded == NodeChunk.CONSTANT) {
      constants[constantCount] = constant;
      return ~constantCount++;
    }
    return recorded == NodeChunk.NONE ? Graph.NONE : number(recorded);
  }

  /** The node that a recorded index became. */
  int number(int index) {
    return numbers == null ? index : numbers[index];
  }

  private static int size(List<NodeChunk> chunks) {
    int size = 0;
    for (NodeChunk chunk : chunks) {
      size += chunk.size;
    }
    return size;
  }

  private static int constantsIn(List<NodeChunk> chunks) {
    int count = 0;
    for (NodeChunk chunk : chunks) {
      count += chunk.constantCount;
    }
    return count;
  }
}
