package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.refusal.Refusals;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One call of the user's function that a rule has recorded as a nested graph, to differentiate it
 * once more than the enclosing recordings will.
 *
 * @param graph null if the recording was refused. The enclosing ones then are too, and the program
 *     runs on.
 * @param results the function's, which may be handles of the enclosing recordings
 */
@SuppressWarnings("ArrayRecordComponent")
public record InnerGraph(@Nullable Graph graph, double[] results) {
  /** Calls the function, whose own exceptions pass. */
  public static InnerGraph record(UnaryOperator<double[]> f, double[] point) {
    double[][] returned = new double[1][];
    try {
      Graph graph =
          Engine.recordVector(
              u -> {
                double[] results = f.apply(u);
                returned[0] = Values.real(results);
                return results;
              },
              point,
              1);
      return new InnerGraph(graph, graph.outputValues());
    } catch (RuntimeException e) {
      if (returned[0] == null || !Refusals.isRefusal(e)) {
        throw e;
      }
      for (Recorder recorder : ThreadRecordings.ofCurrentThread()) {
        recorder.findings.refuse(String.valueOf(e.getMessage()));
      }
      return new InnerGraph(null, returned[0]);
    }
  }
}
