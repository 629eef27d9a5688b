package dev.bytegrad.internal.sweep.replay;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Moves the warnings of exact ties from the point of a graph to that of its replay. */
final class TieWarnings {
  // Source lines, by what became of their ties.
  private final BitSet kept = new BitSet();
  private final BitSet gone = new BitSet();
  private final BitSet added = new BitSet();

  private TieWarnings() {}

  /**
   * The warnings of {@code moved}: the graph's own, less the ties that are gone, and the new ones.
   */
  static List<RecordedWarning> of(Graph graph, Graph moved) {
    TieWarnings ties = new TieWarnings();
    for (int guard = 0; guard < graph.guards().size(); guard++) {
      ties.note(isTie(graph, guard), isTie(moved, guard), graph.guards().sites()[guard]);
    }
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (Op.of(graph.ops()[node]).readsSign()) {
        ties.note(jumps(graph, node), jumps(moved, node), graph.sites()[node]);
      }
    }
    return ties.update(graph.warnings());
  }

  private void note(boolean before, boolean now, int site) {
    if (before || now) {
      (before && now ? kept : before ? gone : added).set(site);
    }
  }

  private List<RecordedWarning> update(List<RecordedWarning> recorded) {
    if (gone.isEmpty() && added.isEmpty()) {
      return recorded;
    }
    gone.andNot(kept);
    Set<String> untied = gone.stream().mapToObj(Sites::name).collect(Collectors.toSet());
    Set<RecordedWarning> warnings = new LinkedHashSet<>(recorded);
    // A tie in a library is noted at the user's line, so that note stays while any tie does.
    warnings.removeIf(
        note ->
            Messages.isTie(note.message()) && (kept.isEmpty() || untied.contains(note.location())));
    added.stream()
        .mapToObj(Sites::name)
        .forEach(
            line ->
                warnings.add(new RecordedWarning(line, Messages.tie(new SourcePlace(line, "")))));
    return List.copyOf(warnings);
  }

  private static boolean isTie(Graph graph, int guard) {
    Guards guards = graph.guards();
    int a = guards.left()[guard];
    int b = guards.right()[guard];
    return GraphReplay.kind(guards, guard) == Decision.COMPARE
        && a != b
        && GraphVariants.real(graph, a) == GraphVariants.real(graph, b);
  }

  private static boolean jumps(Graph graph, int node) {
    Op op = Op.of(graph.ops()[node]);
    int a = graph.left()[node];
    int b = graph.right()[node];
    return (op.arity() == 1 ? a : b) >= 0
        && op.jumpsAt(GraphVariants.real(graph, a), GraphVariants.real(graph, b));
  }
}
