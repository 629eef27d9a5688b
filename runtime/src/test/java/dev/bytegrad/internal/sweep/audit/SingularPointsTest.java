package dev.bytegrad.internal.sweep.audit;

import static dev.bytegrad.core.ops.Op.ACOS;
import static dev.bytegrad.core.ops.Op.ATAN;
import static dev.bytegrad.core.ops.Op.DIV;
import static dev.bytegrad.core.ops.Op.EXP;
import static dev.bytegrad.core.ops.Op.FLOOR;
import static dev.bytegrad.core.ops.Op.HYPOT;
import static dev.bytegrad.core.ops.Op.MIN;
import static dev.bytegrad.core.ops.Op.MUL;
import static dev.bytegrad.core.ops.Op.POW;
import static dev.bytegrad.core.ops.Op.SQRT;
import static dev.bytegrad.internal.sweep.memory.AmpleMemory.ample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Linearization;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SingularPointsTest {
  @Test
  void findsWhatAConventionHid() {
    assertThat(singular((m, x) -> m.apply(POW, m.apply(SQRT, x[0]), 2), 0)).containsExactly(SQRT);
    assertThat(singular((m, x) -> m.apply(POW, m.apply(HYPOT, x[0], x[1]), 2), 0, 0))
        .containsExactly(HYPOT);
    assertThat(singular((m, x) -> m.apply(ATAN, m.apply(DIV, 1, x[0])), 0)).containsExactly(DIV);
    assertThat(singular((m, x) -> m.apply(POW, m.apply(POW, x[0], 1.5), 2), 0))
        .containsExactly(POW);
  }

  @Test
  void ignoresWhatTheResultDoesNotDependOn() {
    assertThat(singular((m, x) -> new double[] {m.apply(SQRT, x[0]), x[0]}[1], 0)).isEmpty();
    assertThat(singular((m, x) -> m.apply(MUL, 0, m.apply(SQRT, x[0])), 0)).isEmpty();
    assertThat(singular((m, x) -> m.apply(MIN, -1, m.apply(SQRT, x[0])), 0)).isEmpty();
  }

  @Test
  void ignoresOperandsThatAreConstantNearby() {
    assertThat(singular((m, x) -> m.apply(SQRT, m.apply(MUL, x[0], 0)), 2)).isEmpty();
    assertThat(singular((m, x) -> m.apply(ACOS, m.apply(MIN, 1, x[0])), 2)).isEmpty();
    assertThat(singular((m, x) -> m.apply(SQRT, m.apply(FLOOR, x[0])), 0.5)).isEmpty();
  }

  @Test
  void ignoresOverflowAndSmoothPowersOfZero() {
    assertThat(singular((m, x) -> m.apply(DIV, 1, m.add(1, m.apply(EXP, x[0]))), 800)).isEmpty();
    assertThat(singular((m, x) -> m.apply(POW, x[0], 2), 0)).isEmpty();
  }

  private static List<Op> singular(Formula f, double... x) {
    Graph graph = Tracer.trace(f, x);
    Arrays.fill(graph.sites(), Sites.number("Formula.java:1"));
    List<Concern> concerns =
        GraphWarnings.of(Linearization.of(graph, ChainRule.PLAIN, ample()), 2, ample()).stream()
            .map(RecordedWarning::concern)
            .toList();
    return Stream.of(Op.values())
        .filter(op -> concerns.contains(Concerns.singular(op)))
        .filter(op -> op != Op.QUOTIENT)
        .toList();
  }
}
