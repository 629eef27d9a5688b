package dev.bytegrad.internal.sweep;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed at first use. Threads that race may each compute it, to no harm. */
final class Lazy<T> {
  private final Supplier<T> source;
  private volatile @Nullable T value;

  Lazy(Supplier<T> source) {
    this.source = source;
  }

  T get() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
