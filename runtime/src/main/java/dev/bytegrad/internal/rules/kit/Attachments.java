package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.engine.Owners;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What one rule remembers of a library's object for another, such as the matrix that a
 * decomposition was made from.
 */
public final class Attachments<T> {
  private final IdentityHashMap<Object, T> byObject = new IdentityHashMap<>();
  private volatile boolean isEmpty = true;

  /**
   * Remembers something until the recordings of these values have closed. Without an active one, it
   * forgets.
   */
  public void put(Object object, T attachment, double... values) {
    Recorder owner = Owners.innermost(values);
    if (owner == null) {
      remove(object);
      return;
    }
    for (Recorder outer = owner; outer != null; outer = outer.enclosing()) {
      owner = outer;
    }
    synchronized (this) {
      byObject.put(object, attachment);
      isEmpty = false;
    }
    owner.whenClosed(() -> remove(object, attachment));
  }

  /** What is remembered of an object, if anything. */
  public @Nullable T get(Object object) {
    return isEmpty ? null : find(object);
  }

  /** Forgets an object. */
  public void remove(Object object) {
    T known = get(object);
    if (known != null) {
      remove(object, known);
    }
  }

  private synchronized @Nullable T find(Object object) {
    return byObject.get(object);
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void remove(Object object, T attachment) {
    if (byObject.get(object) == attachment) {
      byObject.remove(object);
    }
    isEmpty = byObject.isEmpty();
  }
}
