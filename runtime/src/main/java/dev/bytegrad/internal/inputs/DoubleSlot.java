package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.RawField;
import dev.bytegrad.core.recorder.LiveRecorders;
import org.jspecify.annotations.Nullable;

/** A place that holds a double: an object's field, or else an array's element. */
record DoubleSlot(Object holder, @Nullable RawField field, int index) {
  double get() {
    return field == null ? ((double[]) holder)[index] : field.getDouble(holder);
  }

  /** Stores a value that may be active. */
  void set(double value) {
    if (field == null) {
      ((double[]) holder)[index] = value;
    } else {
      field.setDouble(holder, value);
    }
    LiveRecorders.wrote(holder, value);
  }
}
