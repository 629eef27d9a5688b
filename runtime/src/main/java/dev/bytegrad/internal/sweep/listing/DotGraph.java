package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.graph.Graph;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A graph in the DOT language of Graphviz. */
public final class DotGraph {
  private final GraphWording wording;
  private final StringBuilder text = new StringBuilder("digraph recording {\n");

  private DotGraph(Graph graph) {
    wording = new GraphWording(graph);
  }

  /** For a graph of real values with one output. */
  public static String of(Graph graph) {
    DotGraph dot = new DotGraph(graph);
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
    return dot.text.append("}\n").toString();
  }

  private void node(String id, String shape, String... lines) {
    String label = Arrays.stream(lines).map(DotGraph::escaped).collect(Collectors.joining("\\n"));
    text.append("  " + id + " [shape=" + shape + ", label=\"" + label + "\"];\n");
  }

  private void edges(String id, int... operands) {
    for (int operand : operands) {
      if (operand >= 0) {
        text.append("  " + wording.name(operand) + " -> " + id + ";\n");
      }
    }
  }

  /** Graphviz reads escapes and HTML entities in a label, and a name must stay text. */
  private static String escaped(String line) {
    return line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
