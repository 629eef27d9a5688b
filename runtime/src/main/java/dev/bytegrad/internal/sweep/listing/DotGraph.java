package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A graph in the DOT language of Graphviz. */
public final class DotGraph {
  private final GraphWording wording;
  private final LongText text;

  private DotGraph(Graph graph, SweepMemory memory) {
    text = new LongText(memory);
    wording = new GraphWording(graph);
  }

  /** For a graph of real values with one output. */
  public static String of(Graph graph, SweepMemory memory) {
    DotGraph dot = new DotGraph(graph, memory);
    dot.text.addLine("digraph recording {");
    GraphWording words = dot.wording;
    for (int node = 0; node < graph.size(); node++) {
      String shape = node < graph.inputs() ? "ellipse" : "box";
      String value = String.valueOf(graph.values()[node]);
      dot.node(words.name(node), shape, words.definition(node), value, words.source(node));
      dot.edges(words.name(node), graph.left()[node], graph.right()[node]);
    }
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      dot.node("g" + guard, "diamond", words.condition(guard), words.sourceOfGuard(guard));
      dot.edges("g" + guard, graph.guards().left()[guard], graph.guards().right()[guard]);
    }
    int output = graph.outputs()[0];
    dot.node("result", "ellipse", "return " + words.name(output));
    dot.edges("result", output);
    dot.text.addLine("}");
    return dot.text.join();
  }

  private void node(String id, String shape, String... lines) {
    String label = Arrays.stream(lines).map(DotGraph::escaped).collect(Collectors.joining("\\n"));
    text.addLine("  " + id + " [shape=" + shape + ", label=\"" + label + "\"];");
  }

  private void edges(String id, int... operands) {
    for (int operand : operands) {
      if (operand >= 0) {
        text.addLine("  " + wording.name(operand) + " -> " + id + ";");
      }
    }
  }

  /** Graphviz reads escapes and HTML entities in a label, and a name must stay text. */
  private static String escaped(String line) {
    return line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
