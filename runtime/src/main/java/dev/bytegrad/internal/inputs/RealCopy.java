package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.RawField;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.engine.Engine;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A copy of an object graph with real values in place of handles, for code that is to run many
 * times without being recorded. Only the objects that lead to a handle are copied.
 */
public final class RealCopy {
  private final ObjectGraph graph;
  private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  /** Each copy as it was made, by which its changes are found. */
  private final IdentityHashMap<Object, Object> untouched = new IdentityHashMap<>();

  /** Copies what these objects lead to. */
  public RealCopy(@Nullable Object... roots) {
    graph = new ObjectGraph(roots);
    graph.mark(RealCopy::holdsHandle, object -> false);
    graph.copyMarked();
    graph.forEachCopy(
        (original, copy) -> {
          makeReal(copy);
          originals.put(copy, original);
          untouched.put(copy, ObjectGraph.shallowCopy(copy));
        });
  }

  /** What stands for an object, which is the object itself if it leads to no handle. */
  public Object of(Object original) {
    return graph.copyOf(original);
  }

  /** Gives the originals whatever has changed in their copies, and answers whether anything has. */
  public boolean writeBack() {
    boolean changed = false;
    for (Map.Entry<Object, Object> pair : untouched.entrySet()) {
      Object copy = pair.getKey();
      Object original = Objects.requireNonNull(originals.get(copy));
      if (copy instanceof double[] numbers) {
        changed |= writeNumbers((double[]) pair.getValue(), numbers, original);
      } else if (copy instanceof Object[] elements) {
        changed |= writeElements((Object[]) pair.getValue(), elements, (Object[]) original);
      } else {
        changed |= writeFields(pair.getValue(), copy, original);
      }
    }
    return changed;
  }

  private static boolean writeNumbers(double[] before, double[] copy, Object original) {
    boolean changed = false;
    for (int i = 0; i < copy.length; i++) {
      if (!Handles.areSame(copy[i], before[i])) {
        new DoubleSlot(original, null, i).set(copy[i]);
        changed = true;
      }
    }
    return changed;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean writeElements(Object[] before, Object[] copy, Object[] original) {
    boolean changed = false;
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] != before[i]) {
        original[i] = originals.getOrDefault(copy[i], copy[i]);
        changed = true;
      }
    }
    return changed;
  }

  private boolean writeFields(Object before, Object copy, Object original) {
    List<RawField> changed =
        ClassFields.of(copy).members.stream()
            .filter(field -> !field.isSameIn(before, copy))
            .toList();
    for (RawField field : changed) {
      if (field.field.getType() == double.class) {
        new DoubleSlot(original, field, 0).set(field.getDouble(copy));
      } else if (field.field.getType().isPrimitive()) {
        field.copy(copy, original);
      } else {
        Object target = field.get(copy);
        field.set(original, target == null ? null : originals.getOrDefault(target, target));
      }
    }
    return !changed.isEmpty();
  }

  private static boolean holdsHandle(Object holder) {
    return holder instanceof double[] array
        ? Handles.any(array, 0, array.length)
        : ClassFields.of(holder).doubles.stream()
            .anyMatch(field -> Handles.isTagged(field.getDouble(holder)));
  }

  private static void makeReal(Object copy) {
    if (copy instanceof double[] array) {
      Engine.makeReal(array, 0, array.length);
    }
    for (RawField field : ClassFields.of(copy).doubles) {
      field.setDouble(copy, LiveRecorders.real(field.getDouble(copy)));
    }
  }
}
