package dev.bytegrad.internal.sweep.listing;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.memory.SweepMemory;

/** The code list of a graph, in three columns. Rows are worded twice, so that none need be kept. */
public final class Listing {
  private static final int GAP = 2;

  private interface RowSink {
    void add(String statement, String value, String source);
  }

  private final LongText text;
  private int statementWidth;
  private int valueWidth;

  private Listing(SweepMemory memory) {
    text = new LongText(memory);
  }

  /** For a graph of real values with one output. */
  public static String of(Graph graph, SweepMemory memory) {
    GraphWording wording = new GraphWording(graph);
    Listing listing = new Listing(memory);
    forEachRow(wording, (statement, value, source) -> listing.widenFor(statement, value));
    forEachRow(wording, listing::write);
    return listing.text.join();
  }

  private static void forEachRow(GraphWording wording, RowSink rows) {
    Graph graph = wording.graph();
    for (int node = 0; node < graph.size(); node++) {
      rows.add(wording.definition(node), "" + graph.values()[node], wording.source(node));
    }
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      rows.add(wording.condition(guard), "", wording.sourceOfGuard(guard));
    }
    int output = graph.outputs()[0];
    rows.add("return " + wording.name(output), "" + graph.valueOf(output), "");
  }

  private void widenFor(String statement, String value) {
    statementWidth = Math.max(statementWidth, statement.length());
    valueWidth = Math.max(valueWidth, value.length());
  }

  private void write(String statement, String value, String source) {
    String line = padded(statement, statementWidth) + padded(value, valueWidth) + source;
    text.addLine(line.stripTrailing());
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(width - cell.length() + GAP);
  }
}
