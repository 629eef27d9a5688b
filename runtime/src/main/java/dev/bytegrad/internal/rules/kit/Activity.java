package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.TapeRecorder;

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
      for (double value : operand) {
        if (Handles.isNaN(value)
            && (tape == null || !tape.owns(value))
            && Handles.isTagged(value)) {
          if (tape != null || !(LiveRecorders.noting(value) instanceof TapeRecorder found)) {
            return GRAPH;
          }
          tape = found;
        }
      }
    }
    return tape == null ? PASSIVE : TAPE;
  }

  /** That of two sets of operands together. */
  public Activity and(Activity other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
