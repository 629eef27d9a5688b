package dev.bytegrad.core.recorder;

import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.heap.HandleReplacer;

/** Replaces one recording's handles in the heap with the values that they stand for. */
public final class HeapRestorer extends HandleReplacer {
  private final Recorder recorder;

  HeapRestorer(Recorder recorder) {
    this.recorder = recorder;
  }

  @Override
  protected double replace(double nan, Object holder) {
    if (recorder.hasMade(nan)) {
      Chunk chunk = holder instanceof double[] ? recorder.chunkOfReals(nan) : null;
      if (chunk != null) {
        // The elements that follow mostly lie in the same chunk.
        setValueTable(Double.doubleToRawLongBits(recorder.handleOf(chunk.base)), chunk.values);
      }
      return LiveRecorders.replacement(holder, recorder.storedValue(nan));
    }
    if (recorder.ownsDamaged(nan)) {
      try {
        recorder.findings.abort(Messages.damaged(SourcePlace.here()));
      } catch (OutOfMemoryError e) {
        recorder.findings.abort(Messages.FULL_HEAP);
      }
    }
    return nan;
  }
}
