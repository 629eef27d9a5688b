package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.text.TextTable;
import java.util.ArrayList;
import java.util.List;

/** The code list of a graph, in three columns. */
public final class Listing {
  private Listing() {}

  /** For a graph of real values with one output. */
  public static String of(Graph graph) {
    GraphWording wording = new GraphWording(graph);
    List<List<String>> rows = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      rows.add(List.of(wording.definition(node), "" + graph.values()[node], wording.source(node)));
    }
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      rows.add(List.of(wording.condition(guard), "", wording.sourceOfGuard(guard)));
    }
    int output = graph.outputs()[0];
    rows.add(List.of("return " + wording.name(output), "" + graph.valueOf(output), ""));
    TextTable table = new TextTable(rows.get(0));
    rows.stream().skip(1).forEach(table::row);
    StringBuilder text = new StringBuilder();
    table.lines().forEach(line -> text.append(line).append('\n'));
    return text.toString();
  }
}
