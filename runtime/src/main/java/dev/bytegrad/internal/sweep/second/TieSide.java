package dev.bytegrad.internal.sweep.second;

import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.memory.SweepMemory;

/**
 * One of the {@link TieSides}. It is made on request, so that a sweep need hold only one at a time.
 */
@FunctionalInterface
public interface TieSide {
  /** The partials on this side. */
  Linearization linearize(SweepMemory memory);
}
