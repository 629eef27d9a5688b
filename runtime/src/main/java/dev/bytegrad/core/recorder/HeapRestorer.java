package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.HandleReplacer;

/** Replaces one recording's handles in the heap with the values that they stand for. */
public final class HeapRestorer extends HandleReplacer {
  private final Recorder recorder;

  HeapRestorer(Recorder recorder) {
    this.recorder = recorder;
  }

  @Override
  protected double replace(double nan, Object holder) {
    if (!recorder.owns(nan)) {
      if (Handles.isTagged(nan) && Handles.keyOf(Handles.generation(nan)) == recorder.key) {
        recorder.findings.abort(Messages.damaged(SourcePlace.here()));
      }
      return nan;
    }
    double value = recorder.valueBehind(nan);
    if (Handles.isNaN(value)) {
      // It may be a handle of an enclosing recording, which must restore this holder in its turn.
      LiveRecorders.wrote(holder, value);
    }
    return value;
  }
}
