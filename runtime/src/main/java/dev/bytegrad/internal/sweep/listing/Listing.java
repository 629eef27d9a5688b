package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.graph.Graph;
import java.util.ArrayList;
import java.util.List;

/** The code list of a graph, in three columns. */
public final class Listing {
  private static final int GAP = 2;

  private record Line(String code, String value, String source) {}

  private Listing() {}

  /** For a graph of real values with one output. */
  public static String of(Graph graph) {
    GraphWording wording = new GraphWording(graph);
    List<Line> lines = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      lines.add(
          new Line(wording.definition(node), "" + graph.values()[node], wording.source(node)));
    }
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      lines.add(new Line(wording.condition(guard), "", wording.sourceOfGuard(guard)));
    }
    int output = graph.outputs()[0];
    lines.add(new Line("return " + wording.name(output), "" + graph.valueOf(output), ""));
    return aligned(lines);
  }

  private static String aligned(List<Line> lines) {
    int codeWidth = GAP + lines.stream().mapToInt(line -> line.code.length()).max().orElse(0);
    int valueWidth = GAP + lines.stream().mapToInt(line -> line.value.length()).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (Line line : lines) {
      String row = padded(line.code, codeWidth) + padded(line.value, valueWidth) + line.source;
      text.append(row.stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(width - cell.length());
  }
}
