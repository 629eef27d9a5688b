package dev.bytegrad.core.heap;

import dev.bytegrad.core.handle.Handles;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Walks the objects that code could reach from one argument, nearest first. */
public final class ReachableObjects {
  /**
   * A limit on the walk, which runs before each checked call, while an argument may lead to the
   * whole heap.
   */
  private static final int MOST_OBJECTS = 100_000;

  /**
   * A lower limit for static fields, which more often lead to loggers and registries than to a
   * function's values.
   */
  private static final int MOST_FROM_STATICS = 200;

  private final int most;
  private final IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
  private final ArrayDeque<Object> waiting = new ArrayDeque<>();

  private ReachableObjects(int most) {
    this.most = most;
  }

  /** Has {@code restorer} visit {@code root} and what it refers to. */
  public static void visit(Object root, HandleReplacer restorer) {
    ReachableObjects reach = new ReachableObjects(MOST_OBJECTS);
    reach.offer(root);
    reach.walk(restorer);
  }

  /** Has {@code restorer} visit a class's static fields, and the nearest of what they refer to. */
  public static void visitStatics(Class<?> type, HandleReplacer restorer) {
    restorer.visit(type);
    ReachableObjects reach = new ReachableObjects(MOST_FROM_STATICS);
    for (long offset : ObjectLayout.of(type).staticReferences()) {
      reach.offer(ObjectLayout.UNSAFE.getReference(type, offset));
    }
    reach.walk(restorer);
  }

  /** Whether an object, or one of the nearest that it refers to, holds a handle. */
  public static boolean holdsHandle(Object root) {
    boolean[] found = {false};
    ReachableObjects reach = new ReachableObjects(MOST_FROM_STATICS);
    reach.offer(root);
    reach.walk(
        new HandleReplacer() {
          @Override
          protected double replace(double nan, Object holder) {
            found[0] |= Handles.isTagged(nan);
            return nan;
          }
        });
    return found[0];
  }

  /** Whether an object, or one of the nearest that it refers to, holds any double. */
  public static boolean holdsDouble(Object root) {
    ReachableObjects reach = new ReachableObjects(MOST_FROM_STATICS);
    reach.offer(root);
    while (!reach.waiting.isEmpty()) {
      Object next = reach.waiting.remove();
      if (next instanceof double[] || ObjectLayout.of(next.getClass()).doubles().length > 0) {
        return true;
      }
      reach.follow(next);
    }
    return false;
  }

  private void walk(HandleReplacer restorer) {
    while (!waiting.isEmpty()) {
      Object next = waiting.remove();
      restorer.visit(next);
      follow(next);
    }
  }

  private void follow(Object holder) {
    if (holder instanceof Object[] array) {
      for (Object element : array) {
        offer(element);
      }
    }
    for (long offset : ObjectLayout.of(holder.getClass()).references()) {
      offer(ObjectLayout.UNSAFE.getReference(holder, offset));
    }
  }

  private void offer(@Nullable Object object) {
    if (object != null
        && seen.size() < most
        && ObjectLayout.isData(object)
        && seen.put(object, object) == null) {
      waiting.add(object);
    }
  }
}
