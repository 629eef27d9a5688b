package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.rules.kit.InnerGraph;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A user's operator, known from one of its calls that was recorded in a graph of its own. */
final class LearntOperator implements SquareOperator {
  private final Graph graph;
  private final UnaryOperator<double[]> operator;

  private LearntOperator(Graph graph, UnaryOperator<double[]> operator) {
    this.graph = graph;
    this.operator = operator;
  }

  /**
   * Learns from a call that the solver makes anyway. Returns null if that took a decision on its
   * argument: one that skips zeros shows only a part of the matrix.
   *
   * @param operator makes further calls
   */
  static @Nullable LearntOperator fromCall(
      UnaryOperator<double[]> call, double[] argument, UnaryOperator<double[]> operator) {
    Graph graph = InnerGraph.record(call, argument).graph();
    return graph != null && graph.guards().size() == 0 ? new LearntOperator(graph, operator) : null;
  }

  /**
   * Learns from one more call, with a vector that has no special entries. Returns null if the
   * derivative has been refused.
   */
  static @Nullable LearntOperator fromProbe(UnaryOperator<double[]> operator, int size) {
    Graph graph = InnerGraph.record(operator, KrylovMethods.probe(size, 1)).graph();
    return graph == null ? null : new LearntOperator(graph, operator);
  }

  /** Passes on the warnings of that call. */
  void warn(Recorder recorder) {
    for (RecordedWarning note : graph.warnings()) {
      recorder.findings.warn(note.withoutInputs());
    }
  }

  @Override
  public double[] coefficients() {
    return graph.constants();
  }

  @Override
  public double[] times(double[] x) {
    return holdsEverywhere() ? GraphReplay.at(graph, x, true).outputValues() : operator.apply(x);
  }

  @Override
  public TransposedMatrix transposed(double shift) {
    SweptTranspose swept = new SweptTranspose(graph, shift);
    MatrixEntries entries = swept.entriesIfFew();
    return entries == null ? swept : entries.transposed(shift);
  }

  /** What another rule has put into the graph may be right only near the recorded vector. */
  private boolean holdsEverywhere() {
    for (byte op : graph.ops()) {
      if (Op.of(op).comesFromRule()) {
        return false;
      }
    }
    return graph.guards().size() == 0;
  }
}
