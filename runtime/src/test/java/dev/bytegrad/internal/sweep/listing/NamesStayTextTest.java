package dev.bytegrad.internal.sweep.listing;

import static dev.bytegrad.internal.sweep.memory.AmpleMemory.ample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.Tracer;
import org.junit.jupiter.api.Test;

class NamesStayTextTest {
  @Test
  void aSourceFileMayHaveAnyName() {
    Graph graph = Tracer.trace((m, x) -> m.neg(x[0]), 1);
    graph.sites()[1] = Sites.number("a\"b\\N&lt;\n.java:3");
    assertThat(DotGraph.of(graph, ample())).contains("\\na\\\"b\\\\N&amp;lt;?.java:3\"];\n");
    assertThat(Listing.of(graph, ample()).lines())
        .hasSize(3)
        .anyMatch(line -> line.endsWith("?.java:3"));
  }
}
