package dev.bytegrad.core.recorder;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The chunks of one recording, in the order of their indices. Writers hold its lock. */
public final class ChunkDirectory {
  private Chunk[] chunks = new Chunk[4];
  private volatile int size;

  /** The first index that no chunk has. */
  public int end() {
    int count = size;
    return count == 0 ? 0 : chunks[count - 1].end();
  }

  /** Adds the chunk that begins at {@link #end}. */
  public void add(Chunk chunk) {
    int count = size;
    if (count == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * count);
    }
    chunks[count] = chunk;
    size = count + 1;
  }

  /** Puts a longer copy in the place of the only chunk. */
  public void replaceFirst(Chunk chunk) {
    chunks[0] = chunk;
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
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Chunk chunk = known[middle];
      if (chunk.holds(index)) {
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
    chunks = new Chunk[4];
    size = 0;
  }
}
