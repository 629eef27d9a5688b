package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeRecorder;
import org.jspecify.annotations.Nullable;

/** What a rule's operands hold, and so what it must do. */
public enum Activity {
  /** No handle: the original may run as it is. */
  PASSIVE,

  /** Handles of one first-order tape: the rule may record a {@linkplain Blocks block}. */
  TAPE,

  /** Any other handles: the rule must record operations, or leave that to the original. */
  GRAPH;

  /** That of some arrays, such as the rows of a matrix. */
  public static Activity of(double[]... operands) {
    Recorder tape = null;
    for (double[] operand : operands) {
      int first = firstHandle(operand, 0, operand.length, tape);
      if (first < operand.length) {
        if (tape != null || of(operand, first, operand.length) == GRAPH) {
          return GRAPH;
        }
        tape = LiveRecorders.noting(operand[first]);
      }
    }
    return tape == null ? PASSIVE : TAPE;
  }

  /** That of a range of one array. */
  public static Activity of(double[] operand, int from, int to) {
    int first = firstHandle(operand, from, to, null);
    if (first == to) {
      return PASSIVE;
    }
    return LiveRecorders.noting(operand[first]) instanceof TapeRecorder tape
            && firstHandle(operand, first, to, tape) == to
        ? TAPE
        : GRAPH;
  }

  /** That of two sets of operands together. */
  public Activity and(Activity other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The index of the first handle that is not of the known recording, or {@code to}. */
  private static int firstHandle(double[] values, int from, int to, @Nullable Recorder known) {
    for (int i = from; i < to; i++) {
      if ((known == null || !known.owns(values[i])) && Handles.isTagged(values[i])) {
        return i;
      }
    }
    return to;
  }
}
