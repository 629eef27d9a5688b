package dev.bytegrad.internal.sweep.memory;

/**
 * Stops a sweep that would pass a limit. Its caller may try a leaner method; otherwise {@link
 * SweepRunner} makes a refusal of it.
 */
public final class MemoryShortage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Obstacle {
    OWN_LIMIT,
    HEAP,
    ARRAY_LENGTH
  }

  /** The bytes that the sweep would have held. */
  final long needed;

  final Obstacle obstacle;

  MemoryShortage(long needed, Obstacle obstacle) {
    super(null, null, false, false);
    this.needed = needed;
    this.obstacle = obstacle;
  }
}
