package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.BlankCopies;
import dev.bytegrad.core.heap.RawField;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The copyable objects that a root leads to. Some are marked, and then those are copied while the
 * rest are shared. Nothing recurses, so a chain may be of any length.
 */
final class ObjectGraph {
  private static final class Node {
    final Object original;
    final List<Node> referrers = new ArrayList<>(1);
    boolean marked;
    @Nullable Object copy;

    Node(Object original) {
      this.original = original;
    }
  }

  private final IdentityHashMap<Object, Node> byOriginal = new IdentityHashMap<>();
  private final List<Node> nodes = new ArrayList<>();

  ObjectGraph(Object root) {
    reach(root, null);
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.original instanceof Object[] array) {
        for (Object element : array) {
          reach(element, node);
        }
      }
      for (RawField field : ClassFields.of(node.original).references) {
        reach(field.get(node.original), node);
      }
    }
  }

  /** Marks the {@code seeds} and all that leads to them, except through what is {@code spared}. */
  void mark(Predicate<Object> seeds, Predicate<Object> spared) {
    ArrayDeque<Node> waiting = new ArrayDeque<>();
    nodes.stream().filter(node -> seeds.test(node.original)).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      Node node = waiting.remove();
      if (!node.marked && !spared.test(node.original)) {
        node.marked = true;
        waiting.addAll(node.referrers);
      }
    }
  }

  /** Copies the marked objects, and returns the copies. */
  List<Object> copyMarked() {
    List<Object> copies = new ArrayList<>();
    for (Node node : nodes) {
      if (node.marked) {
        node.copy = shallowCopy(node.original);
        copies.add(node.copy);
      }
    }
    copies.forEach(this::pointAtCopies);
    return copies;
  }

  /** An object's copy, or the object itself if it is shared. */
  Object copyOf(Object original) {
    Node node = byOriginal.get(original);
    return node == null ? original : Objects.requireNonNullElse(node.copy, original);
  }

  private void reach(@Nullable Object object, @Nullable Node referrer) {
    if (object == null || !ClassFields.of(object).copyable) {
      return;
    }
    Node node = byOriginal.get(object);
    if (node == null) {
      node = new Node(object);
      byOriginal.put(object, node);
      nodes.add(node);
    }
    if (referrer != null) {
      node.referrers.add(referrer);
    }
  }

  private static Object shallowCopy(Object original) {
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
