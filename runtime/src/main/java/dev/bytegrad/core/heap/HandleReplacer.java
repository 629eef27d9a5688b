package dev.bytegrad.core.heap;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.handle.Handles;
import org.jspecify.annotations.Nullable;

/** Visits the handles that an object holds, and replaces each with what a subclass says. */
public abstract class HandleReplacer {
  private static final long[] NONE = {};

  // The last class and its offsets. A log holds long runs of one class, and a ClassValue look-up
  // costs more than the visit.
  private @Nullable Class<?> lastType;
  private long[] lastOffsets = NONE;

  private boolean atomic;
  private boolean heapIsFull;

  private long origin;
  private double[] direct = {};

  /** What to put in place of a NaN that {@code holder} keeps; the same NaN leaves it alone. */
  protected abstract double replace(double nan, Object holder);

  /** Visits an array's elements, a class's static fields, or any other object's fields. */
  public final void visit(Object holder) {
    Class<?> type = holder.getClass();
    if (type == lastType) {
      fields(holder, lastOffsets);
    } else if (holder instanceof double[] array) {
      if (atomic) {
        elementsAtomically(array);
      } else {
        elements(array);
      }
    } else if (holder instanceof Class<?> owner) {
      for (Class<?> c = owner; c != null; c = c.getSuperclass()) {
        visitByLayout(c, c);
      }
    } else {
      visitByLayout(holder, type);
    }
  }

  private void visitByLayout(Object holder, Class<?> type) {
    ObjectLayout layout = layoutOf(type);
    if (layout == null) {
      visitEveryWord(holder);
    } else if (holder instanceof Class) {
      fields(holder, layout.statics());
    } else {
      lastType = type;
      lastOffsets = layout.doubles();
      fields(holder, lastOffsets);
    }
  }

  /**
   * Null if the heap has no room for it. After that no more are tried, since each costs a
   * collection.
   */
  private @Nullable ObjectLayout layoutOf(Class<?> type) {
    try {
      return heapIsFull ? null : ObjectLayout.of(type);
    } catch (OutOfMemoryError e) {
      heapIsFull = true;
      return null;
    }
  }

  /** Needs no layout. No other field has all 64 bits of a handle that is in use. */
  private void visitEveryWord(Object holder) {
    long size = Gate.agent().sizeOf(holder);
    for (long offset = Long.BYTES; offset < size; offset += Long.BYTES) {
      if (Handles.isWhole(Double.longBitsToDouble(ObjectLayout.UNSAFE.getLong(holder, offset)))) {
        swap(holder, offset);
      }
    }
  }

  /**
   * Chooses compare-and-set over plain stores, which cost several times less. While other threads
   * record, one of them may take over a pooled or locked array, and a plain store here could then
   * overwrite its value.
   */
  public final void setAtomic(boolean atomic) {
    this.atomic = atomic;
  }

  /** Has objects visited without their layouts, until {@link #forgetLastClass}. */
  public final void noteFullHeap() {
    heapIsFull = true;
  }

  /** Drops the cached class, so that its loader can be collected. */
  public final void forgetLastClass() {
    lastType = null;
    heapIsFull = false;
  }

  /**
   * Has each NaN whose bits are {@code first + i} replaced with {@code values[i]}, with no call of
   * {@link #replace}. That method may itself set another table.
   */
  public final void setValueTable(long first, double[] values) {
    origin = first;
    if (direct != values) {
      direct = values;
    }
  }

  private void elements(double[] array) {
    for (int i = elementsInTable(array, 0); i < array.length; i = elementsInTable(array, i + 1)) {
      element(array, i);
    }
  }

  /** Goes on up to the next NaN that is not in the table, and returns its place. */
  private int elementsInTable(double[] array, int from) {
    double[] values = direct;
    long first = origin;
    for (int i = from; i < array.length; i++) {
      long index = Double.doubleToRawLongBits(array[i]) - first;
      if (index >= 0 && index < values.length) {
        array[i] = values[(int) index];
      } else if (Handles.isNaN(array[i])) {
        return i;
      }
    }
    return array.length;
  }

  private void elementsAtomically(double[] array) {
    for (int i = 0; i < array.length; i++) {
      if (Handles.isNaN(array[i])) {
        swap(array, ObjectLayout.FIRST_ELEMENT + (long) Double.BYTES * i);
      }
    }
  }

  /** Uses Unsafe's methods for longs, since those for doubles are rewritten JDK code. */
  private void swap(Object holder, long offset) {
    long old = ObjectLayout.UNSAFE.getLong(holder, offset);
    double nan = Double.longBitsToDouble(old);
    long index = old - origin;
    if (Handles.isNaN(nan)) {
      double value =
          index >= 0 && index < direct.length ? direct[(int) index] : replace(nan, holder);
      if (!Handles.areSame(nan, value)) {
        ObjectLayout.UNSAFE.compareAndSetLong(
            holder, offset, old, Double.doubleToRawLongBits(value));
      }
    }
  }

  private void element(double[] array, int i) {
    double old = array[i];
    if (Handles.isNaN(old)) {
      double value = replace(old, array);
      // An unchanged value is not written back, since that could undo another thread's store.
      if (!Handles.areSame(old, value)) {
        array[i] = value;
      }
    }
  }

  private void fields(Object holder, long[] offsets) {
    if (atomic) {
      for (long offset : offsets) {
        swap(holder, offset);
      }
      return;
    }
    for (long offset : offsets) {
      double[] values = direct;
      double old = ObjectLayout.UNSAFE.getDouble(holder, offset);
      long index = Double.doubleToRawLongBits(old) - origin;
      if (index >= 0 && index < values.length) {
        ObjectLayout.UNSAFE.putDouble(holder, offset, values[(int) index]);
      } else if (Handles.isNaN(old)) {
        double value = replace(old, holder);
        if (!Handles.areSame(old, value)) {
          ObjectLayout.UNSAFE.putDouble(holder, offset, value);
        }
      }
    }
  }
}
