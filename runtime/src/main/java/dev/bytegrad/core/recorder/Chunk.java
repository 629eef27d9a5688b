package dev.bytegrad.core.recorder;

/** A range of a recording's indices, dealt to one thread, with the value behind each. */
public class Chunk {
  /** The thread, by a token that keeps nothing alive: a chunk may outlive its recording. */
  public final Object owner;

  public final int base;
  public final double[] values;

  /** A chunk of the indices from {@code base} on, one for each of {@code values}. */
  public Chunk(Object owner, int base, double[] values) {
    this.owner = owner;
    this.base = base;
    this.values = values;
  }

  /** The first index after this chunk. */
  public final int end() {
    return base + values.length;
  }

  /** Whether an index lies in this chunk. */
  public final boolean holds(int index) {
    return index >= base && index - base < values.length;
  }
}
