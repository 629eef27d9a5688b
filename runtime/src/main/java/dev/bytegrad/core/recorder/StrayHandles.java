package dev.bytegrad.core.recorder;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.HandleReplacer;
import org.jspecify.annotations.Nullable;

/** Restores one object at once, when no write log will: it is closed, or has no room. */
final class StrayHandles extends HandleReplacer {
  /** There is only one, made in advance, since the heap may be full. */
  private static final StrayHandles INSTANCE = new StrayHandles();

  private @Nullable Recorder abandoned;

  private StrayHandles() {
    setAtomic(true);
  }

  /**
   * Replaces the handles of recordings that are closed, or closing.
   *
   * @param abandoned a live recording whose handles are replaced too, since the heap is full
   */
  static synchronized void restore(Object holder, @Nullable Recorder abandoned) {
    Recorder outer = INSTANCE.abandoned;
    INSTANCE.abandoned = abandoned;
    if (abandoned != null) {
      INSTANCE.noteFullHeap();
    }
    try {
      INSTANCE.visit(holder);
    } finally {
      INSTANCE.abandoned = outer;
      INSTANCE.forgetLastClass();
    }
  }

  @Override
  protected double replace(double nan, Object holder) {
    Recorder givenUp = abandoned;
    double value =
        LiveRecorders.current(
            givenUp != null && givenUp.owns(nan) ? givenUp.storedValue(nan) : nan);
    return Handles.areSame(value, nan) ? nan : LiveRecorders.replacement(holder, value);
  }
}
