package dev.bytegrad.internal.sweep;

import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that the first sweep to need it computes, and that counts against the memory of each one
 * that uses it. Threads that race may each compute it, to no harm.
 */
final class Lazy<T> {
  private record Sized<V>(V value, long bytes) {}

  private final Function<SweepMemory, T> source;
  private volatile @Nullable Sized<T> kept;

  Lazy(Function<SweepMemory, T> source) {
    this.source = source;
  }

  T get(SweepMemory memory) {
    Sized<T> known = kept;
    if (known != null) {
      memory.countKept(known.bytes());
      return known.value();
    }
    long before = memory.held();
    T value = source.apply(memory);
    kept = new Sized<>(value, memory.held() - before);
    return value;
  }
}
