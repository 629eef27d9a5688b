package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.RawField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Walks a copied graph breadth first, as its user sees it, so that each double gets its shortest
 * path. A wrapper such as a box adds nothing to a path.
 */
final class InputNamer {
  private record Visit(Object object, InputPath path) {}

  final List<DoubleSlot> slots = new ArrayList<>();
  final List<InputPath> paths = new ArrayList<>();

  private final Set<Object> unnamed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Visit> waiting = new ArrayDeque<>();

  /** A naming of these objects alone: what the copy shares with its original is no input. */
  InputNamer(List<Object> copies) {
    unnamed.addAll(copies);
  }

  void offer(@Nullable Object object, InputPath path) {
    if (object == null || !unnamed.remove(object)) {
      return;
    }
    if (object instanceof Optional<?> optional) {
      offer(optional.orElse(null), path);
    } else if (object instanceof AtomicReference<?> reference) {
      offer(reference.get(), path);
    } else if (object instanceof Double
        || (object instanceof OptionalDouble box && box.isPresent())) {
      DoubleSlot slot = new DoubleSlot(object, ClassFields.of(object).doubles.get(0), 0);
      add(slot, path.isRoot() ? path.field("value") : path);
    } else if (!(object instanceof OptionalDouble)) {
      waiting.add(new Visit(object, path));
    }
  }

  /** Names all that the offered objects lead to. */
  void finish() {
    while (!waiting.isEmpty()) {
      Visit visit = waiting.remove();
      try {
        contents(visit.object(), visit.path());
      } catch (UnsupportedOperationException e) {
        // A collection that cannot be listed goes by its fields alone.
      }
      fields(visit.object(), visit.path());
    }
  }

  private void contents(Object object, InputPath path) {
    if (object instanceof double[] array) {
      for (int i = 0; i < array.length; i++) {
        add(new DoubleSlot(array, null, i), path.element(i));
      }
    } else if (object instanceof Object[] array) {
      elements(array, path);
    } else if (object instanceof Collection<?> collection) {
      elements(collection.toArray(), path);
    } else if (object instanceof Map<?, ?> map) {
      entries(map, path);
    }
  }

  private void elements(@Nullable Object[] elements, InputPath path) {
    for (int i = 0; i < elements.length; i++) {
      if (unnamed.contains(elements[i])) {
        offer(elements[i], path.element(i));
      }
    }
  }

  /**
   * Names a map's values by their keys. A Double key is no input, but other keys may hold inputs of
   * their own.
   */
  private void entries(Map<?, ?> map, InputPath path) {
    Map<String, Integer> uses = new HashMap<>();
    InputPath keys = path.field("keys");
    int position = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = entry.getKey();
      if (unnamed.contains(entry.getValue())) {
        String label = label(key, position);
        int use = uses.merge(label, 1, Integer::sum);
        offer(entry.getValue(), path.element(use == 1 ? label : label + "#" + use));
      }
      if (!(key instanceof Double)) {
        offer(key, keys.element(position));
      }
      position++;
    }
  }

  /** A key's text, unless that is the address which {@code Object} prints. */
  private static String label(@Nullable Object key, int position) {
    String text = String.valueOf(key);
    boolean address = key != null && text.startsWith(key.getClass().getName() + "@");
    return address ? String.valueOf(position) : text;
  }

  private void fields(Object object, InputPath path) {
    Set<String> taken = new HashSet<>();
    for (RawField member : ClassFields.of(object).members) {
      String name = member.field.getName();
      while (!taken.add(name)) {
        name = "super." + name;
      }
      if (isMachinery(object, member)) {
        continue;
      }
      if (member.field.getType() == double.class) {
        add(new DoubleSlot(object, member, 0), path.field(name));
      } else if (!member.field.getType().isPrimitive()) {
        offer(member.get(object), path.field(name));
      }
    }
  }

  private static boolean isMachinery(Object object, RawField member) {
    return (object instanceof Collection
            || object instanceof Map
            || object instanceof RandomGenerator)
        && Uncopyable.isJdk(member.field.getDeclaringClass());
  }

  private void add(DoubleSlot slot, InputPath path) {
    slots.add(slot);
    paths.add(path);
  }
}
