package dev.bytegrad.core.recorder;

import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The chunks of one recording, in the order of their indices. Writers hold its lock. */
public final class ChunkDirectory {
  private Chunk[] chunks = new Chunk[4];
  private volatile int size;

  /** Whoever has been given a handle also sees this cover it. */
  private int end;

  /** The first index that no chunk has. */
  @ForceInline
  public int end() {
    return end;
  }

  /** Adds the chunk that begins at {@link #end}. */
  public void add(Chunk chunk) {
    int count = size;
    if (count == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * count);
    }
    chunks[count] = chunk;
    end = chunk.end();
    size = count + 1;
  }

  /** Puts a longer copy in the place of the only chunk. */
  public void replaceFirst(Chunk chunk) {
    chunks[0] = chunk;
    end = chunk.end();
  }

  /** The number of chunks. */
  public int size() {
    return size;
  }

  /** A chunk by its position. */
  public Chunk get(int position) {
    return chunks[position];
  }

  /** The chunk of an index, or null if it was never dealt. */
  public @Nullable Chunk find(int index) {
    int low = 0;
    int high = size - 1;
    Chunk[] known = chunks;
    // A visitor may come here while the directory is cleared for the next recording.
    high = Math.min(high, known.length - 1);
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Chunk chunk = known[middle];
      if (chunk == null || chunk.holds(index)) {
        return chunk;
      }
      if (index < chunk.base) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return null;
  }

  /** Lets go of all chunks. */
  public void clear() {
    size = 0;
    end = 0;
    chunks = new Chunk[4];
  }

  /** What stands behind an index, or NaN if it was never dealt. */
  public double valueAt(int index) {
    Chunk chunk = find(index);
    return chunk == null ? Double.NaN : chunk.values[index - chunk.base];
  }

  /** A directory that shares the values, and keeps nothing else alive. */
  ChunkDirectory valuesOnly() {
    ChunkDirectory copy = new ChunkDirectory();
    for (int i = 0; i < size; i++) {
      copy.add(new Chunk(chunks[i].owner, chunks[i].base, chunks[i].values));
    }
    return copy;
  }
}
