package dev.bytegrad.core.heap;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the references to one array near some roots, and may point them at another. */
public final class ArrayReferrers {
  /**
   * A limit on the walk, which runs with each watched call, while a root may lead to the whole
   * heap.
   */
  private static final int MOST_OBJECTS = 10_000;

  private final IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
  private final ArrayDeque<Object> waiting = new ArrayDeque<>();
  private final double[] target;
  private final double @Nullable [] replacement;
  private boolean found;

  private ArrayReferrers(double[] target, double @Nullable [] replacement) {
    this.target = target;
    this.replacement = replacement;
  }

  /** Whether a class's static fields, or what they and the roots lead to, refer to an array. */
  public static boolean exist(double[] array, Class<?> type, @Nullable Object[] roots) {
    return new ArrayReferrers(array, null).walk(type, roots);
  }

  /** Has all such references to {@code from} lead to {@code to}. */
  public static void redirect(double[] from, double[] to, Class<?> type, @Nullable Object[] roots) {
    new ArrayReferrers(from, to).walk(type, roots);
  }

  private boolean walk(Class<?> type, @Nullable Object[] roots) {
    for (Object root : roots) {
      offer(root);
    }
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      fields(c, ObjectLayout.of(c).staticReferences());
    }
    while (!waiting.isEmpty()) {
      Object next = waiting.remove();
      if (next instanceof Object[] array) {
        elements(array);
      } else {
        fields(next, ObjectLayout.of(next.getClass()).references());
      }
    }
    return found;
  }

  private void elements(@Nullable Object[] array) {
    for (int i = 0; i < array.length; i++) {
      if (isReplaced(array[i])) {
        array[i] = replacement;
      }
    }
  }

  private void fields(Object holder, long[] offsets) {
    for (long offset : offsets) {
      if (isReplaced(ObjectLayout.UNSAFE.getReference(holder, offset))) {
        ObjectLayout.UNSAFE.compareAndSetReference(holder, offset, target, replacement);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isReplaced(@Nullable Object object) {
    offer(object);
    found |= object == target;
    return object == target && replacement != null;
  }

  private void offer(@Nullable Object object) {
    if (object != null
        && seen.size() < MOST_OBJECTS
        && !(object instanceof double[] || object instanceof Double)
        && ObjectLayout.isData(object)
        && seen.put(object, object) == null) {
      waiting.add(object);
    }
  }
}
