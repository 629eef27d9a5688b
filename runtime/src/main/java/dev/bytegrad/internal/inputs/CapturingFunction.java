package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.RawField;
import dev.bytegrad.core.recorder.Recorder;
import java.util.ArrayList;
import java.util.List;

/**
 * A function object whose captured active values have become explicit inputs. Only the objects that
 * lead to one are copied, so its data and counters stay shared with the original.
 */
public final class CapturingFunction<T> {
  private final T function;
  private final List<DoubleSlot> slots = new ArrayList<>();
  private final double[] captured;

  /** Finds the handles of {@code recorder} that {@code original} leads to. */
  @SuppressWarnings("unchecked") // A copy has the class of its original.
  public CapturingFunction(T original, Recorder recorder) {
    ObjectGraph graph = new ObjectGraph(original);
    graph.forEachObject(HiddenValues::reveal);
    graph.mark(object -> !active(object, recorder).isEmpty(), object -> false);
    for (Object copy : graph.copyMarked()) {
      slots.addAll(active(copy, recorder));
    }
    function = (T) graph.copyOf(original);
    captured = new double[slots.size()];
    for (int i = 0; i < captured.length; i++) {
      captured[i] = slots.get(i).get();
    }
  }

  /** The handles that were found. */
  public double[] captured() {
    return captured;
  }

  /** The function, with the elements of {@code x} from {@code first} on in their place. */
  public T with(double[] x, int first) {
    for (int i = 0; i < slots.size(); i++) {
      slots.get(i).set(x[first + i]);
    }
    return function;
  }

  private static List<DoubleSlot> active(Object holder, Recorder recorder) {
    List<DoubleSlot> found = new ArrayList<>(0);
    if (holder instanceof double[] array) {
      for (int i = 0; i < array.length; i++) {
        if (recorder.owns(array[i])) {
          found.add(new DoubleSlot(array, null, i));
        }
      }
    }
    for (RawField field : ClassFields.of(holder).doubles) {
      if (recorder.owns(field.getDouble(holder))) {
        found.add(new DoubleSlot(holder, field, 0));
      }
    }
    return found;
  }
}
