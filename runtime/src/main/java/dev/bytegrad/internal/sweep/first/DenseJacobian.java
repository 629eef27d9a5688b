package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Arrays;

/** The whole Jacobian, a block of columns or of rows at a time. */
public final class DenseJacobian {
  private record VectorBlock(int width, double[] entries) {}

  private DenseJacobian() {}

  /** By forward sweeps, whose number follows that of the inputs. */
  public static double[][] forward(Linearization linear, SweepMemory memory) {
    Graph graph = linear.graph();
    int[] outputs = graph.outputs();
    double[][] jacobian = zeros(graph);
    VectorBlock block = allocate(linear, graph.inputs(), memory);
    int width = block.width();
    double[] tangents = block.entries();
    for (int start = 0; start < graph.inputs(); start += width) {
      int count = Math.min(width, graph.inputs() - start);
      Arrays.fill(tangents, 0);
      for (int k = 0; k < count; k++) {
        tangents[(start + k) * width + k] = 1;
      }
      linear.forward(tangents, width);
      for (int row = 0; row < outputs.length; row++) {
        if (outputs[row] >= 0) {
          System.arraycopy(tangents, outputs[row] * width, jacobian[row], start, count);
        }
      }
    }
    return jacobian;
  }

  /** By reverse sweeps, whose number follows that of the outputs. */
  public static double[][] reverse(Linearization linear, SweepMemory memory) {
    Graph graph = linear.graph();
    int[] outputs = graph.outputs();
    double[][] jacobian = zeros(graph);
    VectorBlock block = allocate(linear, outputs.length, memory);
    int width = block.width();
    double[] adjoints = block.entries();
    for (int start = 0; start < outputs.length; start += width) {
      int count = Math.min(width, outputs.length - start);
      Arrays.fill(adjoints, 0);
      for (int k = 0; k < count; k++) {
        if (outputs[start + k] >= 0) {
          adjoints[outputs[start + k] * width + k] = 1;
        }
      }
      linear.reverse(adjoints, width);
      for (int input = 0; input < graph.inputs(); input++) {
        for (int k = 0; k < count; k++) {
          jacobian[start + k][input] = adjoints[input * width + k];
        }
      }
    }
    return jacobian;
  }

  private static VectorBlock allocate(Linearization linear, int vectors, SweepMemory memory) {
    Graph graph = linear.graph();
    return memory.allocateBlock(
        linear.widthFor(vectors),
        graph.vectorBytes(),
        width -> new VectorBlock(width, new double[graph.size() * width]));
  }

  private static double[][] zeros(Graph graph) {
    int rows = graph.outputs().length;
    return DenseMatrices.zeros(rows, graph.inputs(), DenseMatrices.SPARSE_JACOBIAN);
  }
}
