package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.BlankCopies;
import dev.bytegrad.core.heap.RawField;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The copyable objects that a root leads to. Some are marked, and then those are copied while the
 * rest are shared. Nothing recurses, so a chain may be of any length.
 */
final class ObjectGraph {
  private static final class Vertex {
    final Object original;
    final List<Vertex> referrers = new ArrayList<>(1);
    boolean marked;
    @Nullable Object copy;

    Vertex(Object original) {
      this.original = original;
    }
  }

  private final IdentityHashMap<Object, Vertex> byOriginal = new IdentityHashMap<>();
  private final List<Vertex> vertices = new ArrayList<>();

  ObjectGraph(Object root) {
    reach(root, null);
    for (int i = 0; i < vertices.size(); i++) {
      Vertex vertex = vertices.get(i);
      if (vertex.original instanceof Object[] array) {
        for (Object element : array) {
          reach(element, vertex);
        }
      }
      for (RawField field : ClassFields.of(vertex.original).references) {
        reach(field.get(vertex.original), vertex);
      }
    }
  }

  /** Marks the {@code seeds} and all that leads to them, except through what is {@code spared}. */
  void mark(Predicate<Object> seeds, Predicate<Object> spared) {
    ArrayDeque<Vertex> waiting = new ArrayDeque<>();
    vertices.stream().filter(vertex -> seeds.test(vertex.original)).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      Vertex vertex = waiting.remove();
      if (!vertex.marked && !spared.test(vertex.original)) {
        vertex.marked = true;
        waiting.addAll(vertex.referrers);
      }
    }
  }

  /** Copies the marked objects, and returns the copies. */
  List<Object> copyMarked() {
    List<Object> copies = new ArrayList<>();
    for (Vertex vertex : vertices) {
      if (vertex.marked) {
        vertex.copy = shallowCopy(vertex.original);
        copies.add(vertex.copy);
      }
    }
    copies.forEach(this::pointAtCopies);
    return copies;
  }

  /** An object's copy, or the object itself if it is shared. */
  Object copyOf(Object original) {
    Vertex vertex = byOriginal.get(original);
    return vertex == null ? original : Objects.requireNonNullElse(vertex.copy, original);
  }

  void forEachObject(Consumer<Object> action) {
    vertices.forEach(vertex -> action.accept(vertex.original));
  }

  /** Gives each object that was copied, and its copy. */
  void forEachCopy(BiConsumer<Object, Object> action) {
    for (Vertex vertex : vertices) {
      if (vertex.copy != null) {
        action.accept(vertex.original, vertex.copy);
      }
    }
  }

  private void reach(@Nullable Object object, @Nullable Vertex referrer) {
    if (object == null || !ClassFields.of(object).copyable) {
      return;
    }
    Vertex vertex = byOriginal.get(object);
    if (vertex == null) {
      vertex = new Vertex(object);
      byOriginal.put(object, vertex);
      vertices.add(vertex);
    }
    if (referrer != null) {
      vertex.referrers.add(referrer);
    }
  }

  static Object shallowCopy(Object original) {
    Object copy = BlankCopies.like(original);
    if (original.getClass().isArray()) {
      System.arraycopy(original, 0, copy, 0, Array.getLength(original));
    }
    for (RawField field : ClassFields.of(original).members) {
      field.copy(original, copy);
    }
    return copy;
  }

  private void pointAtCopies(Object copy) {
    if (copy instanceof Object[] array) {
      for (int i = 0; i < array.length; i++) {
        if (array[i] != null) {
          array[i] = copyOf(array[i]);
        }
      }
    }
    for (RawField field : ClassFields.of(copy).references) {
      Object target = field.get(copy);
      if (target != null) {
        field.set(copy, copyOf(target));
      }
    }
  }
}
