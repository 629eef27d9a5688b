package dev.bytegrad.core.graph;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.Sites;
import java.util.List;

/**
 * The operations of one evaluation in topological order, as parallel arrays that nobody changes.
 *
 * <p>The first {@code inputs} nodes are the inputs. An <em>operand</em> is a node's number, or
 * {@code ~k} for {@code constants[k]}. The unused operands of inputs and unary operations are
 * {@link #NONE}, which reads as the constant 0.
 *
 * @param ops the ordinal of each node's {@code Op}
 * @param sites each node's source line, for {@link Sites#name}
 * @param outputs the operand that each result is
 * @param guards what the program decided from active values, in the order that it did
 * @param calls the functions that a replay must call, and not take from the table
 * @param warnings those that arose while recording. The others follow from the values.
 * @param nested whether values and constants may be handles of an enclosing recording
 */
@SuppressWarnings("ArrayRecordComponent") // The sweeps need the bare arrays.
public record Graph(
    int inputs,
    byte[] ops,
    int[] left,
    int[] right,
    double[] values,
    int[] sites,
    double[] constants,
    int[] outputs,
    Guards guards,
    NodeCalls calls,
    List<RecordedWarning> warnings,
    boolean nested) {

  /** The operand that is not there: {@code constants[0]}, which is always 0. */
  public static final int NONE = ~0;

  /** What a node takes, without a constant. */
  public static final int NODE_BYTES = 1 + 3 * Integer.BYTES + Double.BYTES;

  /** The number of nodes. */
  public int size() {
    return ops.length;
  }

  /** What the arrays take. */
  public long bytes() {
    return (long) NODE_BYTES * size()
        + (2L + 3 * Integer.BYTES) * guards.size()
        + (long) Double.BYTES * constants.length
        + (long) Integer.BYTES * outputs.length;
  }

  /** What an array takes that has a double for each node. */
  public long vectorBytes() {
    return (long) Double.BYTES * size();
  }

  /** The recorded value of an operand. */
  public double valueOf(int operand) {
    return operand < 0 ? constants[~operand] : values[operand];
  }

  /** The recorded values of the outputs, in a new array. */
  public double[] outputValues() {
    double[] results = new double[outputs.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = valueOf(outputs[i]);
    }
    return results;
  }
}
