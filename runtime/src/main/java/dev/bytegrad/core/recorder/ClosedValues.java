package dev.bytegrad.core.recorder;

import dev.bytegrad.core.handle.Handles;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The values of recordings that had visitors, kept after the close. A visitor may still hold a
 * handle in a variable, which nothing can restore.
 */
final class ClosedValues {
  /** The oldest go first once they take more than this. The newest always stays. */
  private static final long MOST_BYTES = 8 << 20;

  private static final int OVERHEAD_BYTES = 256;

  private record Kept(double first, int count, long bytes, SoftReference<ChunkDirectory> values) {}

  private static final @Nullable Kept[] BY_GENERATION = new Kept[Handles.GENERATIONS];
  private static final ArrayDeque<Kept> BY_AGE = new ArrayDeque<>();
  private static long bytes;

  private ClosedValues() {}

  /** Keeps the values of so many handles from {@code first} on. Nothing may overwrite them. */
  static synchronized void keep(double first, int count, ChunkDirectory values) {
    Kept kept =
        new Kept(first, count, OVERHEAD_BYTES + 8L * values.end(), new SoftReference<>(values));
    BY_AGE.add(kept);
    BY_GENERATION[Handles.generation(first)] = kept;
    bytes += kept.bytes;
    while (bytes > MOST_BYTES && BY_AGE.size() > 1) {
      forget(BY_AGE.remove());
    }
  }

  /** What stood behind a whole handle, or the handle itself if that is no longer known. */
  static synchronized double valueBehind(double handle) {
    Kept kept = BY_GENERATION[Handles.generation(handle)];
    ChunkDirectory values = kept == null ? null : kept.values.get();
    long index = kept == null ? -1 : Handles.distance(kept.first, handle);
    return values == null || kept == null || index < 0 || index >= kept.count
        ? handle
        : values.valueAt((int) index);
  }

  @SuppressWarnings("ReferenceEquality")
  private static void forget(Kept kept) {
    bytes -= kept.bytes;
    if (BY_GENERATION[Handles.generation(kept.first)] == kept) {
      BY_GENERATION[Handles.generation(kept.first)] = null;
    }
  }
}
